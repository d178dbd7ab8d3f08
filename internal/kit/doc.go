// Package kit holds the widgets, layouts and dialogs that make a Fyne window work by keyboard
// alone and with low vision. It knows nothing of books.
//
// Start with [SetTheme] and [NewWindow], give the window its [Command] table and content, and
// move focus with [Window.Focus]. Package kittest drives the result in headless tests.
//
// # Rules for a page
//
//   - Use kit's controls, not Fyne's: only they pass on shortcuts and scroll into view.
//   - Compose with containers, not with widgets of your own: kit cannot see into a foreign widget
//     to find the focused control. A part of a page is a struct that holds a *fyne.Container.
//   - Prefer [Column], [Flow], [Bar], [Labelled], [Page] and [Pad] to Fyne's layouts. They
//     reflow, whereas Fyne's HBox, and the sides of its Border, never narrow. Tab order is the
//     order of their arguments.
//   - The width in a kit object's MinSize is the width it would like; it accepts less, and wraps.
//     The height is what it needs at its present width. Content never enlarges the window.
//   - Refresh on a container refreshes all that is in it, which is slow for a form. Setters such
//     as [Text.SetText] need no more; after showing, hiding, adding or removing objects, call
//     [Relayout] on the container.
//   - Everything runs on the UI thread unless it says otherwise. Slow work goes through [Go].
//   - Callbacks named On… run under [Guard]. Setters named Set… do not call them, except
//     Entry.SetText, which is Fyne's. That also lacks SetEnabled: use Enable and Disable.
package kit
