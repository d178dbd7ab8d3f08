package main

import (
	"errors"

	"github.com/spf13/cobra"

	"dtbmeta/internal/msg"
	"dtbmeta/model/book"
	"dtbmeta/model/catalog"
	"dtbmeta/model/draft"
)

// reading holds the flags of a verb that reads fields.
type reading struct {
	profile, encoding string
	noWaivers         bool
}

func (r *reading) addProfileFlag(c *cobra.Command) {
	c.Flags().StringVar(&r.profile, "profile", "", msg.T("flag.profile"))
	complete(c, "profile", completeProfile)
}

func (r *reading) addFlags(c *cobra.Command) {
	r.addProfileFlag(c)
	c.Flags().StringVar(&r.encoding, "encoding", "", msg.T("flag.encoding"))
	complete(c, "encoding", oneOf(book.Encodings()...))
}

func (r *reading) addWaiversFlag(c *cobra.Command) {
	c.Flags().BoolVar(&r.noWaivers, "no-waivers", false, msg.T("flag.noWaivers"))
}

// options returns how to open books without writing. A remembered profile is named, since nothing on the command line shows it.
func (a *app) options(r reading) (draft.Options, error) {
	if _, known := book.EncodingNamed(r.encoding); r.encoding != "" && !known {
		return draft.Options{}, msg.Err("book.unknownEncoding", "encoding", r.encoding)
	}
	name, remembered := r.profile, r.profile == ""
	if remembered {
		name = a.settings.Profile
	}
	profile, err := catalog.LoadProfile(name)
	switch {
	case err != nil && remembered:
		return draft.Options{}, errors.Join(err, msg.Err("cli.profileLost"))
	case err != nil:
		return draft.Options{}, err
	case remembered && profile.Source != catalog.StandardProfile().Source:
		a.log.Lines(msg.T("cli.profileRemembered", "profile", profile.Name))
	}
	return draft.Options{Profile: profile, Encoding: r.encoding, NoWaivers: r.noWaivers}, nil
}

// writing holds the flags of a verb that writes books.
type writing struct{ all, volumes, dryRun bool }

func (w *writing) addFlags(c *cobra.Command) {
	c.Flags().BoolVar(&w.all, "all", false, msg.T("flag.all"))
	c.Flags().BoolVar(&w.volumes, "volumes", false, msg.T("flag.volumes"))
	c.Flags().BoolVar(&w.dryRun, "dry-run", false, msg.T("flag.dryRun"))
}
