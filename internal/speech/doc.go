// Package speech says what a window means, for screen readers. It knows no toolkit and no system.
//
// The window describes itself as a tree of [Node] values, and gives a [Bridge] the function that
// builds it. After each change the bridge takes a new snapshot, a [Tree], and hands it to its
// [Listener] with the events that lead to it from the last. While nothing listens, nothing is built.
//
// A listener is an adapter for one system's readers. It answers their questions from the snapshot
// on any thread, and acts through [Bridge.Act].
//
// Offsets in text count runes. Bounds are pixels from the top left of the window's content.
package speech
