package loose

// Distance counts the insertions, deletions, changes and swaps of neighbours that turn a into b.
// It is exact up to 2, which is as far as a slip of the keys goes.
func Distance(a, b []rune) int {
	if gap := max(len(a)-len(b), len(b)-len(a)); gap > 2 {
		return gap
	}
	// Three rows for a word of usual length fit here, with nothing allocated.
	cells, n := make([]int, 0, 3*33), len(b)+1
	cells = append(cells, make([]int, 3*n)...)
	earlier, last, row := cells[:n], cells[n:2*n], cells[2*n:]
	for j := range last {
		last[j] = j
	}
	for i := 1; i <= len(a); i++ {
		row[0] = i
		for j := 1; j <= len(b); j++ {
			change := last[j-1]
			if a[i-1] != b[j-1] {
				change++
			}
			row[j] = min(change, last[j]+1, row[j-1]+1)
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				row[j] = min(row[j], earlier[j-2]+1)
			}
		}
		earlier, last, row = last, row, earlier
	}
	return last[len(b)]
}
