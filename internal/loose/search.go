package loose

import "strings"

// Search returns the indexes of the labels that hold some typed text, those that start with it first.
func Search(labels []string, typed string) []int {
	typed = Fold(typed)
	var starting, holding []int
	for i, label := range labels {
		if at := strings.Index(Fold(label), typed); at == 0 {
			starting = append(starting, i)
		} else if at > 0 {
			holding = append(holding, i)
		}
	}
	return append(starting, holding...)
}
