package catalog

import (
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"dtbmeta/assets"
	"dtbmeta/internal/msg"
	"dtbmeta/internal/userdir"
	"dtbmeta/model/internal/gate"
	"dtbmeta/model/internal/private"
	"dtbmeta/model/internal/textfile"
)

// Profile is a set of house rules on top of the standards. It is safe for concurrent use.
type Profile struct {
	// Name is what the profile calls itself.
	Name string
	// Source is what LoadProfile finds it by: a built-in profile's short name, or a file's absolute path.
	Source string

	builtIn   bool
	standards []Standard
	rules     []fieldRule
	schemas   [standardCount]func() *Schema
	profileGate
}

// profileGate is what a profile asks besides its fields, for package check to apply.
type profileGate = private.Part[gate.Gate]

// For returns the profile's fields in a standard.
func (p *Profile) For(standard Standard) *Schema { return p.schemas[standard]() }

// Covers reports whether the profile accepts books of a standard.
// For gives the plain standard where it does not.
func (p *Profile) Covers(standard Standard) bool {
	return len(p.standards) == 0 || slices.Contains(p.standards, standard)
}

func (p *Profile) build(standard Standard) *Schema {
	fields := standardFields(standard)
	if standard == NIMAS && p.Source != "nimas" {
		fields = builtIn()["nimas"]().apply(standard, fields)
	}
	if p.Covers(standard) {
		fields = p.apply(standard, fields)
	}
	return newSchema(standard, p, fields)
}

var (
	builtInOnce     sync.Once
	builtInProfiles = map[string]func() *Profile{}
)

// builtIn parses each profile only when it is asked for, to keep the command's start quick.
func builtIn() map[string]func() *Profile {
	builtInOnce.Do(func() {
		files, _ := fs.Glob(assets.Profiles, "profiles/*.toml")
		for _, file := range files {
			name := strings.TrimSuffix(path.Base(file), ".toml")
			builtInProfiles[name] = sync.OnceValue(func() *Profile {
				text, _ := fs.ReadFile(assets.Profiles, file)
				p, err := parseProfile(name, text, true)
				if err != nil {
					panic("an embedded profile is broken: " + err.Error())
				}
				return p
			})
		}
	})
	return builtInProfiles
}

// StandardProfile returns the profile that adds nothing to the standards.
func StandardProfile() *Profile { return builtIn()["standard"]() }

// BuiltIn lists the profiles that come with the program, Standard first.
func BuiltIn() []*Profile {
	var profiles []*Profile
	for _, name := range []string{"standard", "nimas", "ntl", "example", "nlb-example", "nls-example"} {
		if load, ok := builtIn()[name]; ok {
			profiles = append(profiles, load())
		}
	}
	return profiles
}

// LoadProfile returns a built-in profile by name, the profile in a file, or one
// kept as NAME.toml in the user's profiles folder. An empty name is Standard.
func LoadProfile(nameOrFile string) (*Profile, error) {
	if nameOrFile == "" {
		return StandardProfile(), nil
	}
	if load, ok := builtIn()[strings.ToLower(nameOrFile)]; ok {
		return load(), nil
	}
	file := nameOrFile
	if info, err := os.Stat(file); (err != nil || info.IsDir()) && !strings.ContainsAny(file, `/\.`) {
		if file, err = userdir.Config("profiles", nameOrFile+".toml"); err == nil {
			_, err = os.Stat(file)
		}
		// An example has a short name too, which gives way to the user's own profile.
		if load, ok := builtIn()[strings.ToLower(nameOrFile)+"-example"]; ok && err != nil {
			return load(), nil
		}
		if err != nil {
			return nil, msg.Wrap(err, "profile.unknown", "name", nameOrFile)
		}
	}
	file, err := filepath.Abs(file)
	if err != nil {
		return nil, msg.IO(nameOrFile, err)
	}
	text, err := textfile.Read(file)
	if err != nil {
		return nil, err
	}
	return parseProfile(file, text, false)
}
