package lineedit

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"dtbmeta/cmd/dtbmeta/internal/terminal"
	"dtbmeta/internal/msg"
	"dtbmeta/model/compare"
)

func (e *Editor) compare(line string) error {
	if line == "" {
		return misused("compare")
	}
	p, err := compare.Book(context.Background(), unquote(line), e.draft)
	if err != nil {
		return err
	}
	e.say(p.Status.Label() + ".")
	e.say(p.Remarks()...)
	for i, f := range p.Fields {
		expected, found := f.Sides()
		e.say(strconv.Itoa(i+1)+". "+f.Label+".", msg.T("compare.line.expected", "value", expected), msg.T("line.current", "value", found))
	}
	if len(p.Fields) == 0 {
		return nil
	}
	wanted, err := e.askWhich(len(p.Fields))
	for _, number := range wanted {
		// One value that is refused does not keep the others out.
		if _, err := e.edit(func() error { return p.Fields[number-1].TakeOver(e.draft) }); err != nil {
			e.say(terminal.Causes(err)...)
		}
	}
	return err
}

// askWhich returns the numbers, from 1, of the expected values that are to be taken over.
func (e *Editor) askWhich(count int) ([]int, error) {
	for {
		answer, err := e.ask(msg.T("compare.line.ask", "count", strconv.Itoa(count)))
		if err != nil || answer == "" || starts(answer, "word.no") || starts(answer, "word.cancel") {
			return nil, err
		}
		var numbers []int
		number, rest := cutNumber(strings.ReplaceAll(answer, ",", " "))
		for ; number > 0; number, rest = cutNumber(rest) {
			numbers = append(numbers, number)
		}
		for n := 1; n <= count && is(answer, "word.all"); n++ {
			numbers, rest = append(numbers, n), ""
		}
		if rest == "" && len(numbers) > 0 && slices.Max(numbers) <= count {
			return numbers, nil
		}
	}
}
