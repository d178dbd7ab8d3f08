package checksums

// Report is how a book's files fared against one list. Names are as seen from the book's folder.
type Report struct {
	// Name is that of the list.
	Name string
	// Err is why the list could not be read, if it could not.
	Err error
	// Entries counts the sums in it, and BadLine is as in List.
	Entries, BadLine int
	// Wrong holds the files that have another sum, or cannot be read to their ends, and Absent those that are not there.
	Wrong, Absent []Entry
	// Unlisted holds the files that a Complete list leaves out.
	Unlisted []string
}
