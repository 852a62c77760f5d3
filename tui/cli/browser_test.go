package cli

import (
	"context"
	"encoding/json"
	"fmt"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// startBrowser starts the browser that PASO_BROWSER names, or else a Chromium on the path.
func startBrowser(t *testing.T) context.Context {
	path := os.Getenv("PASO_BROWSER")
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome"} {
		if found, err := exec.LookPath(name); path == "" && err == nil {
			path = found
		}
	}
	if path == "" {
		t.Skip("the web page is not tested: there is no chromium on the path, and PASO_BROWSER is not set")
	}
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(path), chromedp.DisableGPU,
		chromedp.Flag("disable-component-update", true), chromedp.Flag("disable-quic", true),
		chromedp.WSURLReadTimeout(time.Minute))
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox) // it does not start as root otherwise
	}
	ctx, stopAllocator := chromedp.NewExecAllocator(context.Background(), options...)
	t.Cleanup(stopAllocator)
	ctx, stop := chromedp.NewContext(ctx)
	t.Cleanup(stop)
	if err := chromedp.Do(ctx); err != nil {
		t.Fatal(err)
	}
	return ctx
}

// A tab shows pages that the real binary has written.
type tab struct {
	*testing.T
	ctx context.Context
}

func (t tab) do(actions ...chromedp.Action[chromedp.Void]) {
	t.Helper()
	ctx, stop := context.WithTimeout(t.ctx, time.Minute)
	defer stop()
	if err := chromedp.Do(ctx, actions...); err != nil {
		t.Fatal(err)
	}
}

// open runs paso with some arguments and -o, and opens the page at a fragment, in a window the size of a projector's.
func (t tab) open(fragment string, args ...string) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "page.html")
	if output, err := exec.Command(binary, append(args, "-o", path)...).CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	address := url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/"), Fragment: fragment}
	t.do(chromedp.EmulateViewport(1280, 720), chromedp.Navigate(address.String()))
	t.holds(`document.querySelector("#screen section")`)
}

func (t tab) run(script string) {
	t.Helper()
	t.do(chromedp.Evaluate[chromedp.Void](script))
}

// holds waits for a condition in JavaScript. chromedp.Poll would not do: just after a page opens, it may still ask the
// page before.
func (t tab) holds(condition string) {
	t.Helper()
	for deadline := time.Now().Add(30 * time.Second); ; time.Sleep(5 * time.Millisecond) {
		held, err := chromedp.Run(t.ctx, chromedp.Evaluate[bool]("Boolean("+condition+")"))
		if held {
			return
		}
		if time.Now().After(deadline) {
			shown, _ := chromedp.Run(t.ctx, chromedp.Evaluate[string](`location.hash + "\n" + document.body.innerText`))
			t.Fatalf("waited in vain (%v) for %s in\n%s", err, condition, shown)
		}
	}
}

func (t tab) shows(selector, text string) {
	t.Helper()
	quoted, _ := json.Marshal([]string{selector, text})
	t.holds(fmt.Sprintf(`(([selector, text]) => document.querySelector(selector)?.textContent.includes(text))(%s)`,
		quoted))
}

// isAt checks the header, the address and what the slider tells a screen reader.
func (t tab) isAt(step int) {
	t.Helper()
	t.holds(fmt.Sprintf(`location.hash === "#step=%d" &&
		[counter.textContent, slider.getAttribute("aria-valuetext")].every((text) => text.split(" ")[1] === "%[1]d")`,
		step))
}

func (t tab) press(keys string, step int) {
	t.Helper()
	t.do(chromedp.KeyEvent(keys))
	t.isAt(step)
}

func (t tab) click(selector string, step int) {
	t.Helper()
	t.do(chromedp.Click(chromedp.CSS(selector)))
	t.isAt(step)
}

// fits checks that nothing needs scrolling to, and that the rows of each pane end at the same pixel.
func (t tab) fits(smallestType int) {
	t.Helper()
	t.holds(fmt.Sprintf(`parseFloat(getComputedStyle(document.getElementById("screen")).fontSize) >= %d`, smallestType))
	t.holds(`[document.documentElement, stage, account].every((e) => e.scrollWidth <= e.clientWidth && ` +
		`e.scrollHeight <= e.clientHeight)`)
	t.holds(`[...document.querySelectorAll("#screen section")].every((pane) =>
		new Set([...pane.children].map((row) => row.lastChild.getBoundingClientRect().right)).size === 1)`)
}

func TestThePageInABrowser(t *testing.T) {
	t.Parallel()
	ctx := startBrowser(t)
	for _, c := range []struct {
		name string
		test func(tab)
	}{
		{"keys and buttons", keysAndButtons}, {"slider", slider}, {"marks", marks}, {"address", address},
		{"narrow window", narrowWindow}, {"text stays text", textStaysText}, {"errors and threads", errorsAndThreads},
		{"Spanish", spanishUnification}, {"quiz by keyboard", quizByKeyboard}, {"quiz on a phone", quizOnAPhone},
	} {
		t.Run(c.name, func(t *testing.T) { c.test(tab{t, ctx}) })
	}
}

// streamLesson has 33 steps, each a stop, and marks at 0, 7, 12, 20, 28 and 32.
var streamLesson = []string{"export", "--sample", "stream-lesson"}

func keysAndButtons(t tab) {
	t.open("", streamLesson...)
	t.isAt(0)
	t.press(kb.ArrowLeft, 0)
	t.press(kb.ArrowRight+kb.ArrowRight+kb.PageDown, 3)
	t.press(kb.ArrowLeft, 2)
	t.press(kb.End+kb.ArrowRight, 33)
	t.shows("#status", "finished")
	t.shows("[role=status]", "yes")
	t.holds(`forward.getAttribute("aria-disabled") === "true" && back.getAttribute("aria-disabled") === "false"`)
	t.press(kb.Home, 0)
	t.click("#forward", 1)
	t.press(kb.Enter, 2)
	t.click("#last", 33)
	t.click("#back", 32)
	t.click("#first", 0)

	t.run(`window.paper = getComputedStyle(document.body).backgroundColor`)
	t.click("#theme", 0)
	t.holds(`paper !== getComputedStyle(document.body).backgroundColor`)
	t.holds(`performance.getEntriesByType("resource").length === 0`)
}

func slider(t tab) {
	t.open("", append(streamLesson, "--from", "10", "--to", "18")...)
	t.isAt(10)
	t.click("#slider", 14)
	t.press(kb.ArrowRight, 15) // once, though the slider has the focus
	t.press(kb.ArrowUp, 16)
	t.press(kb.End, 18)
	t.holds(`slider.value === slider.max`)
}

func marks(t tab) {
	t.open("", append(streamLesson, "--pace", "calls")...)
	t.shows(".note", "A stream is a list")
	t.press("]", 7)
	t.shows(".note", "No message has been sent")
	t.press("]][", 12)
	t.shows("#marks [aria-current]", "first")
	t.click("#next-mark", 20)
	t.click("#previous-mark", 12)
	t.click("#marks li:last-child a", 32)
	t.shows("[role=status]", "Binding Slot answers the sender")
	t.click("#ticks span:nth-child(2)", 7)
	t.press(kb.End, 33)
	t.holds(`!document.querySelector(".note")`)
}

func address(t tab) {
	t.open("step=19", append(streamLesson, "--pace", "calls")...)
	t.isAt(20)
	for _, c := range []struct {
		fragment string
		step     int
	}{{"step=8", 7}, {"step=11", 12}, {"step=nonsense", 12}, {"step=99999999999999999999", 33}, {"step=-4", 0}} {
		t.run(fmt.Sprintf("location.hash = %q", c.fragment))
		t.isAt(c.step)
	}
}

func narrowWindow(t tab) {
	const columns = `new Set([...document.querySelectorAll("#screen section")].map((pane) => pane.offsetLeft)).size`
	t.open("step=20", streamLesson...)
	t.holds(columns + " === 2")
	t.fits(14)
	t.do(chromedp.EmulateViewport(768, 1024))
	t.holds(columns + " === 1")
	t.do(chromedp.EmulateViewport(1024, 768))
	t.holds(columns + ` === 2 && document.getElementById("screen").offsetWidth > 0.9 * innerWidth`)
	t.fits(14)
	t.do(chromedp.EmulateViewport(390, 780))
	t.holds(columns + " === 1")
	t.fits(12)
	t.shows(`[aria-label=Source]`, "send{Box ask(Reply)}")
	t.shows(`[aria-label=Ports]`, "hi")
	t.click("#forward", 21)
}

func textStaysText(t tab) {
	const markup = `</script><!--<img src=x onerror=window.ran=1>`
	lesson, _ := json.Marshal(map[string]any{
		"format": "paso-lesson", "version": 2, "name": "<i>.lis", "language": "lis", "entry": 1, "pace": "every",
		"source": []string{`a := "</script><!--";`, `b := "日本 👍🏽 é́ שלום";`, "c := \"\u2028\x1b\""},
		"marks": []any{map[string]any{"name": "<b>", "note": markup + "\u2028\x00&amp;{{.}}",
			"at": map[string]int{"step": 0}}},
	})
	path := filepath.Join(t.TempDir(), "markup.paso")
	if err := os.WriteFile(path, lesson, 0o600); err != nil {
		t.Fatal(err)
	}
	t.open("", "export", path)
	t.shows(`[aria-label=Source]`, `a := "</script><!--";`)
	// Quoted is the last of the inks.
	t.holds(`[...document.querySelectorAll(".quoted")].some((piece) => piece.textContent === "日")`)
	t.shows(`[aria-label=Source]`, `日本 👍🏽 é́ שלום`)
	t.shows(`[aria-label=Source]`, `\u2028\x1b`)
	t.shows(".note", markup+`\u2028\x00&amp;{{.}}`)
	t.shows("#marks", "<b>")
	t.shows("h1", "<i>.lis")
	t.shows("title", "<i>.lis")
	t.fits(14)
	t.do(chromedp.KeyEvent(kb.End))
	t.shows("#account", `"</script><!--"`)
	t.holds(`!window.ran && !document.querySelector("img, i") && document.scripts.length === 2`)
}

func errorsAndThreads(t tab) {
	t.open("", "export", "--lang", "lis", "-e", "x := 0; y := 1 / x; z := 2")
	t.do(chromedp.KeyEvent(kb.End))
	t.shows("#status", "error")
	t.shows("#account", "error[div-zero]")

	t.open("step=12", "export", "-e", "declare X Y in\nthread Y = X + 1 end\n{Delay 10}\nX = 1")
	t.shows("[aria-label=Threads]", "waiting for X")
}

func spanishUnification(t tab) {
	t.open("", "unify", "f(X b)", "f(a Y)", "--locale", "es")
	t.holds(`document.documentElement.lang === "es" && forward.getAttribute("aria-label") === "Avanzar"`)
	t.do(chromedp.KeyEvent(kb.End))
	t.shows("[aria-label=Unificación]", "X = a")
	t.shows("#counter", "paso")

	t.open("", append(streamLesson, "--locale", "es")...)
	t.shows("#marks [aria-current]", "bienvenida")
}
