package exchange

import (
	"slices"
	"strconv"

	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
	"dtbmeta/model/internal/sheet"
)

// byPosition takes each cell as the field's value at one position, and leaves the other positions alone.
func (m *merger) byPosition(cells []value) (incoming, result []planned) {
	result = m.keepAll()
	var added []planned
	for _, v := range cells {
		p, ok := m.readCell(v)
		switch {
		case !ok:
			continue
		case p.from >= 0:
			result[p.from] = p
		case p.text == "":
		case slices.ContainsFunc(slices.Concat(result, added), func(other planned) bool { return m.same(p.text, book.Item{Value: other.text}) }):
			continue
		case m.room() >= 0 && len(added)+len(withText(result)) >= m.room():
			m.refuse(v, msg.New("exchange.oneValue"))
			continue
		default:
			added = append(added, p)
		}
		incoming = append(incoming, p)
	}
	result = withText(append(result, added...))
	if len(result) == 0 && len(m.current) > 0 && m.Obligation == catalog.Mandatory && (m.unique || m.Key != catalog.Identifier) {
		m.refuse(cells[0], msg.New("exchange.cell.mandatory"))
		result = m.keepAll()
	}
	return m.followMoves(withText(incoming)), m.followMoves(result)
}

func withText(values []planned) []planned {
	return slices.DeleteFunc(slices.Clone(values), func(p planned) bool { return p.text == "" })
}

// followMoves lets a value that went to another column take its item, with its attributes, along.
func (m *merger) followMoves(values []planned) []planned {
	for i, p := range values {
		if at := m.find(p.text, values); !p.kept && at >= 0 {
			values[i] = m.keep(at)
		}
	}
	for i, p := range values {
		if !p.kept && slices.ContainsFunc(values, func(other planned) bool { return other.kept && other.from == p.from }) {
			values[i].from = -1
		}
	}
	return values
}

// readCell returns a cell's value, with no text for a removal.
func (m *merger) readCell(v value) (planned, bool) {
	p, current := planned{from: -1}, ""
	if v.position < len(m.current) {
		p.from, current = v.position, m.Clean(m.current[v.position].Value)
		if m.same(v.text, m.current[p.from]) {
			return m.keep(p.from), true
		}
		if isRespelt(m.destination, v, current) {
			m.Notes = append(m.Notes, m.atCell(v, msg.New("exchange.cell.kept", "value", brief(v.text), "current", brief(current))))
			return m.keep(p.from), true
		}
	}
	if isRemoval(v) {
		return p, true
	}
	if i := m.find(v.text, nil); i >= 0 {
		p.text = m.Clean(m.current[i].Value)
		return p, true
	}
	var why msg.Text
	if p.text, why = recoverCell(m.destination, v, current, m.record.legacy); why.IsZero() {
		why = m.accept(&p)
	}
	if !why.IsZero() {
		m.refuse(v, why)
	} else if remark := cellRemark(v, p.text); !remark.IsZero() {
		m.Notes = append(m.Notes, m.atCell(v, remark))
	}
	if p.from >= 0 && p.text == current {
		p = m.keep(p.from)
	}
	return p, why.IsZero() && p.text != ""
}

func (m *merger) refuse(v value, why msg.Text) { m.Faults = append(m.Faults, m.atCell(v, why)) }

func (m *merger) atCell(v value, text msg.Text) msg.Text {
	return msg.New("exchange.cell", "row", strconv.Itoa(v.row), "column", sheet.ColumnName(v.column), "name", m.label(), "text", text.String())
}
