package markup

// The classes of byte. Every byte of a non-ASCII character counts as a letter.
const (
	space uint8 = 1 << iota
	nameStart
	nameChar
)

var class = func() (table [256]uint8) {
	for c := range table {
		switch {
		case c == ' ' || c == '\t' || c == '\r' || c == '\n':
			table[c] = space
		case c >= 'a' && c <= 'z' || c >= 'A' && c <= 'Z' || c == '_' || c >= 0x80:
			table[c] = nameStart | nameChar
		case c >= '0' && c <= '9' || c == '-' || c == '.' || c == ':':
			table[c] = nameChar
		}
	}
	return table
}()

// skip returns the offset of the first byte from i on that is not of the class.
func skip(src []byte, i int, wanted uint8) int {
	for i < len(src) && class[src[i]]&wanted != 0 {
		i++
	}
	return i
}

// Blank reports whether text is all XML white space.
func Blank(text []byte) bool {
	return skip(text, 0, space) == len(text)
}

// equalFold compares a name with one in lower case.
func equalFold(name []byte, lower string) bool {
	if len(name) != len(lower) {
		return false
	}
	for i, c := range name {
		if c >= 'A' && c <= 'Z' {
			c += 'a' - 'A'
		}
		if c != lower[i] {
			return false
		}
	}
	return true
}
