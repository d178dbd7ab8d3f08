package lineedit

import (
	"slices"
	"strings"

	"dtbmeta/internal/msg"
	"dtbmeta/model/catalog"
)

// command is one command. Its help is in the catalogue under its name.
type command struct {
	name, short string
	run         func(e *Editor, rest string) error
	traits      trait
}

type trait uint8

const (
	rare     trait = 1 << iota // listed only by "help more"
	bare                       // takes nothing after its name
	bookless                   // works while the current book cannot be read
)

func commands() []command {
	return []command{
		{"list", "l", (*Editor).list, 0},
		{"show", "sh", (*Editor).show, 0},
		{"set", "s", (*Editor).set, 0},
		{"add", "a", (*Editor).add, 0},
		{"remove", "rm", (*Editor).remove, 0},
		{"move", "m", (*Editor).move, 0},
		{"walk", "w", (*Editor).walk, bare},
		{"check", "c", (*Editor).check, bare},
		{"fix", "f", (*Editor).fix, 0},
		{"changes", "ch", (*Editor).changes, bare},
		{"undo", "u", (*Editor).undo, bare},
		{"redo", "r", (*Editor).redo, bare},
		{"import", "i", (*Editor).importFile, 0},
		{"profile", "pr", (*Editor).profile, 0},
		{"save", "sv", (*Editor).save, 0},
		{"next", "n", (*Editor).next, bare | bookless},
		{"previous", "p", (*Editor).previous, bare | bookless},
		{"quit", "q", (*Editor).quit, bare | bookless},
		{"help", "h", (*Editor).help, rare | bookless},
		{"summary", "", (*Editor).summary, rare | bare},
		{"contents", "", (*Editor).contents, rare},
		{"text", "", (*Editor).text, rare},
		{"use", "", (*Editor).use, rare},
		{"play", "", (*Editor).play, rare},
		{"replace", "", (*Editor).replace, rare},
		{"attribute", "", (*Editor).attribute, rare},
		{"rename", "", (*Editor).rename, rare},
		{"unique", "", (*Editor).unique, rare},
		{"spoken", "", (*Editor).spoken, rare | bare},
		{"compare", "", (*Editor).compare, rare},
		{"lookup", "", (*Editor).lookUp, rare},
		{"template", "", (*Editor).template, rare},
		{"names", "", (*Editor).names, rare},
		{"spellings", "", (*Editor).spellings, rare | bare},
		{"encoding", "", (*Editor).encoding, rare},
		{"convert", "", (*Editor).convert, rare | bare},
		{"audio", "", (*Editor).audio, rare},
		{"tags", "", (*Editor).tags, rare | bare},
		{"diff", "", (*Editor).diff, rare | bare},
		{"revert", "", (*Editor).revert, rare | bare},
		{"restore", "", (*Editor).restore, rare | bare | bookless},
		{"resume", "", (*Editor).resume, rare | bare},
		{"accept", "", (*Editor).accept, rare},
		{"reject", "", (*Editor).reject, rare | bookless},
		{"clear", "", (*Editor).clear, rare | bookless},
		{"verdicts", "", (*Editor).verdicts, rare | bare},
		{"waive", "", (*Editor).waive, rare},
		{"unwaive", "", (*Editor).unwaive, rare},
		{"todo", "", (*Editor).todo, rare | bare | bookless},
		{"book", "", (*Editor).book, rare | bookless},
	}
}

func commandNamed(word string) (command, bool) {
	word = strings.ToLower(word)
	switch word {
	case "?":
		word = "help"
	case "exit":
		word = "quit"
	}
	all := commands()
	at := slices.IndexFunc(all, func(c command) bool { return word == c.name || word == c.short && word != "" })
	if at < 0 {
		return command{}, false
	}
	return all[at], true
}

func (e *Editor) obey(line string) error {
	word, rest := cut(line)
	c, known := commandNamed(word)
	switch {
	case !known:
		return msg.Err("line.unknown", "word", word)
	case e.draft == nil && c.traits&bookless == 0:
		return msg.Err("line.noBook")
	case rest != "" && c.traits&bare != 0:
		return msg.Err("line.bare", "command", c.name)
	}
	return c.run(e, rest)
}

// misused says how a command is typed.
func misused(name string) error {
	return msg.Err("line.misused", "usage", msg.T("command."+name+".usage"))
}

func (e *Editor) help(about string) error {
	c, isCommand := commandNamed(about)
	switch {
	case about == "" || is(about, "word.more"):
		for _, c := range commands() {
			turnsPage := c.name == "next" || c.name == "previous" || c.name == "book"
			if (c.traits&rare != 0) == (about != "") && (!turnsPage || len(e.Books) > 1) {
				e.say(c.brief())
			}
		}
		if about == "" {
			e.say(lines(msg.T("line.helpEnd"))...)
		}
	case isCommand:
		e.say(c.brief())
		if c.traits&bare == 0 {
			e.say(msg.T("line.misused", "usage", msg.T("command."+c.name+".usage")))
			e.say(lines(msg.T("command." + c.name + ".detail"))...)
		}
	case strings.EqualFold(about, string(catalog.AttrRole)):
		for _, role := range catalog.Roles() {
			e.say(msg.T("line.named", "value", role.Code, "name", role.Name))
		}
	case e.draft == nil:
		return msg.Err("line.noHelp", "word", about)
	default:
		return e.explain(about)
	}
	return nil
}

func (c command) brief() string {
	does := msg.T("command." + c.name + ".does")
	if c.short == "" {
		return msg.T("line.fact", "name", c.name, "value", does)
	}
	return msg.T("line.command", "name", c.name, "short", c.short, "does", does)
}

func (e *Editor) explain(name string) error {
	f := e.draft.Schema().Lookup(name)
	if f == nil {
		return msg.Err("line.noHelp", "word", name)
	}
	e.say(msg.T("line.fact", "name", f.Label(), "value", f.Marker()))
	e.say(lines(f.Help())...)
	if f.Example != "" {
		e.say(msg.T("fields.example", "example", f.Example))
	}
	if len(f.Values) > 0 {
		e.say(msg.T("fields.values", "values", msg.List(f.Values, 20)))
	}
	if f.Repeats {
		e.say(msg.T("line.repeats"))
	}
	if len(f.Attrs) > 0 {
		names := make([]string, len(f.Attrs))
		for i, attr := range f.Attrs {
			names[i] = string(attr)
		}
		e.say(msg.T("fields.attrs", "attributes", msg.List(names, len(names))))
	}
	e.say(msg.T("line.nameInFile", "name", f.Name))
	return nil
}
