// Package kit holds the controls that make a Fyne window work by keyboard alone, with low vision
// and with a screen reader, and the Window that routes their focus, keys and menus. It knows
// nothing of books. Below it, look has the theme and layout the layouts; above it, dialog has the
// dialogs, and kittest drives the result in headless tests.
//
// Start with look.SetTheme and [NewWindow], give the window its [Command] table and content, and
// move focus with [Window.Focus].
//
// # Rules for a page
//
//   - Use kit's controls, not Fyne's: only they pass on shortcuts and scroll into view.
//   - Give each control a name that makes sense alone: its label, or else [Named].
//   - Compose with containers, not with widgets of your own: kit cannot see into a foreign widget
//     to find the focused control. A part of a page is a struct that holds a *fyne.Container.
//   - Prefer package layout to Fyne's layouts, whose HBox and Border never narrow.
//   - The width in a kit object's MinSize is the width it would like; it accepts less, and wraps.
//     The height is what it needs at its present width. Content never enlarges the window.
//   - Refresh on a container refreshes all that is in it, which is slow for a form. Setters such
//     as [Text.SetText] need no more; after showing, hiding, adding or removing objects, call
//     layout.Relayout on the container.
//   - Everything runs on the UI thread unless it says otherwise. Slow work goes through [Go].
//   - Callbacks named On… run under [Guard]. Setters named Set… do not call them, except
//     Entry.SetText, which is Fyne's. That also lacks SetEnabled: use Enable and Disable.
package kit
