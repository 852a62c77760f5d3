package host

import (
	"paso/machine/internal/library"
	// These packages add their modules to the library.
	_ "paso/machine/internal/library/chars"
	_ "paso/machine/internal/library/files"
	_ "paso/machine/internal/library/getargs"
	_ "paso/machine/internal/library/settings"
	_ "paso/machine/internal/library/weak"
	_ "paso/machine/internal/library/window"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/words"
)

var _ library.Keeper = (*host)(nil)

func (h *host) Settings() *state.Settings { return h.m.Settings }

func (h *host) Notify(notice words.ID) {
	said, key := h.m.Settings.Notices.AsValue(), store.PlainAtom(string(notice))
	if !library.Lookup(said, key).IsNone() {
		return
	}
	place, _ := library.Writable(h, said, key, true) // a dictionary takes any atom
	h.Write(place, store.Unit)
	if notify := h.m.Options.Notify; notify != nil {
		notify(words.New(notice))
		return
	}
	text := h.m.Witness.Say(words.New(notice)) + "\n"
	h.m.Emit(state.OutputLine{Text: text, Live: store.None, Shown: store.None, IsError: true})
}
