package check

import (
	"path"
	"slices"
	"strconv"

	"dtbmeta/internal/msg"
	"dtbmeta/model/internal/charset"
	"dtbmeta/model/internal/evidence"
	"dtbmeta/model/internal/gate"
	"dtbmeta/model/internal/private"
)

// offenders gathers the files that break one limit, by what was found in them.
type offenders struct {
	found []string
	files map[string][]string
}

func (o *offenders) note(file, found string) {
	if o.files == nil {
		o.files = map[string][]string{}
	}
	if o.files[found] == nil {
		o.found = append(o.found, found)
	}
	o.files[found] = append(o.files[found], file)
}

// report adds a finding for each thing found. The message has the places files, found and allowed, or some of them.
func (r *run) report(o offenders, message, allowed string) {
	for _, found := range o.found {
		files := o.files[found]
		named := msg.N("check.files", len(files), "first", brief(files[0]))
		r.add(Finding{Text: msg.New(message, "files", named, "found", found, "allowed", allowed), File: files[0], Files: files})
	}
}

func checkFileLimits(r *run) {
	limits, c := r.gate().Files, r.view.Contents
	if c == nil || limits.Names == nil && limits.Folders == nil && limits.MaxSize == 0 && limits.Limits == nil {
		return
	}
	listing := private.Of(c).Listing
	if listing.Err != nil {
		r.add(Finding{Text: msg.New("gate.unlisted", "cause", listing.Err.Error())})
		return
	}
	names, folders := r.patterns(limits.Names), r.patterns(limits.Folders)
	var misnamed offenders
	var strayFolders, inThem []string
	var size int64
	for _, f := range listing.Files {
		size += f.Size
		if limits.Names != nil && !fits(names, f.Name) {
			misnamed.note(f.Name, "")
		}
		// A folder's pattern is for its whole path, so that images does not allow old/images.
		if dir := path.Dir(f.Name); limits.Folders != nil && dir != "." && !slices.ContainsFunc(folders, func(p gate.Pattern) bool { return ("/" + p).Matches("/" + dir) }) {
			if inThem = append(inThem, f.Name); !slices.Contains(strayFolders, brief(dir)) {
				strayFolders = append(strayFolders, brief(dir))
			}
		}
	}
	r.report(misnamed, "gate.names", listOf(names))
	if inThem != nil {
		r.add(Finding{Text: msg.Count("gate.folders", len(strayFolders), "folders", msg.List(strayFolders, 3)), File: inThem[0], Files: inThem})
	}
	if limits.MaxSize > 0 && size > limits.MaxSize {
		r.add(Finding{Text: msg.New("gate.bookSize", "found", sizeWords(size), "allowed", sizeWords(limits.MaxSize))})
	}
	for _, limit := range limits.Limits {
		r.fileLimit(limit, listing.Files)
	}
}

func (r *run) fileLimit(limit gate.Limit, files []evidence.ListedFile) {
	names, count := r.patterns(limit.Names), 0
	var large, encoded offenders
	for _, f := range files {
		if fits(names, f.Name) {
			if count++; limit.MaxSize > 0 && f.Size > limit.MaxSize {
				large.note(f.Name, "")
			}
		}
	}
	for _, d := range r.view.Documents {
		e := charset.Encoding(d.Encoding)
		if name := r.Book.ShortName(d); limit.Encodings != nil && fits(names, name) && !slices.ContainsFunc(limit.Encodings, e.NamedBy) {
			encoded.note(name, e.Label())
		}
	}
	r.report(large, "gate.fileSize", sizeWords(limit.MaxSize))
	r.report(encoded, "gate.encoding", listOf(limit.Encodings))
	if count < limit.MinCount {
		r.add(Finding{Text: msg.Count("gate.tooFew", limit.MinCount, "names", listOf(names), "found", strconv.Itoa(count))})
	}
	if limit.MaxCount >= 0 && count > limit.MaxCount {
		r.add(Finding{Text: msg.Count("gate.tooMany", limit.MaxCount, "names", listOf(names), "found", strconv.Itoa(count))})
	}
}

func (r *run) patterns(templates []gate.Template) []gate.Pattern {
	patterns := make([]gate.Pattern, len(templates))
	for i, t := range templates {
		patterns[i] = t.Pattern(r.firstOf)
	}
	return patterns
}

func fits(patterns []gate.Pattern, name string) bool {
	return slices.ContainsFunc(patterns, func(p gate.Pattern) bool { return p.Matches(name) })
}

func listOf[T ~string](values []T) string {
	words := make([]string, len(values))
	for i, value := range values {
		words[i] = brief(string(value))
	}
	return msg.List(words, 8)
}

// sizeWords writes a size as profiles do. It rounds up, so that a size just over a limit does not read as the limit.
func sizeWords(bytes int64) string {
	for i, unit := range []string{"GB", "MB", "KB"} {
		if one := int64(1) << (30 - 10*i); bytes >= one {
			tenths := bytes/one*10 + (bytes%one*10+one-1)/one
			return strconv.FormatFloat(float64(tenths)/10, 'f', -1, 64) + " " + unit
		}
	}
	return strconv.FormatInt(bytes, 10) + " B"
}
