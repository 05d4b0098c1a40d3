package trace

import (
	"fmt"
	"strings"
	"testing"

	"ndnlab/internal/notice"
)

// hundred writes 100 requests for 25 objects from 4 users. The pattern takes the
// line's number, the object, the user and the object's size.
func hundred(pattern string) string {
	var text strings.Builder
	for i := range 100 {
		object := i * 7 % 25
		fmt.Fprintf(&text, pattern+"\n", i, object, i%4, 100+object)
	}
	return text.String()
}

// said returns a refusal, or else the notes and then the warnings, in brackets.
func said(t *testing.T, text string, k keys) string {
	t.Helper()
	s, err := scanWith(t, text, k)
	if err != nil {
		return "refused: " + err.Error()
	}
	return strings.ReplaceAll(fmt.Sprint(s.Notes(s.Requests).Texts(notice.Note), " warnings: ", s.Warnings().Texts(notice.Warning)), s.Name()+": ", "")
}

func TestDoubtfulFiles(t *testing.T) {
	const (
		refused, silent = "refused: ", "warnings: []"
		get             = ` - - [14/Nov/2023:22:13:20 +0000] "GET /%[2]d HTTP/1.1" 200 5`
		right           = "25 names from 4 clients"
	)
	for _, c := range []struct {
		pattern string
		keys    keys
		wants   []string
	}{
		// Sizes and clients.
		{"%[1]d,/%[2]d,%[4]d", keys{}, []string{"25 names, spanning", silent}},
		{"%[1]d,/%[2]d,%[4]d", keys{Client: "3"}, []string{"25 names from 25 clients", silent}},
		{"%[1]d,/%[2]d,%[4]d", keys{Client: "none"}, []string{"25 names, spanning", silent}},
		{"%[1]d,/%[2]d,%[3]d", keys{}, []string{right, silent}},
		{"%[1]d,/%[2]d,512", keys{}, []string{refused, "could hold clients or sizes"}},
		{"/%[2]d,%[1]d,%[4]d", keys{}, []string{refused, "client=3 for clients"}},
		// Names and times in other columns.
		{"%[1]d,GET,o%[2]d", keys{}, []string{refused, "column 2 or 3", "column 2  1 distinct", "column 3  25 distinct"}},
		{"%[1]d,u%[3]d,o%[2]d", keys{}, []string{refused, "column 2 or 3"}},
		{"17000000%02[1]d %[3]d %[2]d", keys{}, []string{refused, "column 2 or 3"}},
		{"%[1]d,u%[3]d,o%[2]d", keys{Name: columns{"3"}, Time: "1", Client: "2"}, []string{right, silent}},
		{"u%[3]d,%[1]d,o%[2]d", keys{}, []string{refused, "column 1 or 3"}},
		{"%[1]d,/%[3]d,u%[2]d", keys{}, []string{"4 names from 25 clients", silent}},
		{"%[1]d\t%[2]d\t4\t17%02[2]d000000", keys{}, []string{refused, "in column 1, or in column 4"}},
		{"%[1]d\t%[2]d\t4\t17%02[2]d000000", keys{Time: "1"}, []string{"25 names", silent}},
		// Words before a log's host.
		{"10.0.0.%[3]d 10.1.1.1" + get, keys{}, []string{right, silent}},
		{"fe80::%[3]d 10.1.1.1" + get, keys{}, []string{right, silent}},
		{"h%[3]d.example (1.1.1.1)" + get, keys{}, []string{right, silent}},
		{"2023-11-14T22:13:20.%[1]dZ h%[3]d" + get, keys{}, []string{right, silent}},
		{"Nov 14 22:13:20 web nginx: 10.0.0.%[3]d" + get, keys{}, []string{right, silent}},
		{"w%[3]d.example:80 h" + get, keys{}, []string{"100 names from 1 client", "4 virtual hosts", "no name is requested twice"}},
		// Lists.
		{"%[3]d::%[2]d::4", keys{}, []string{refused, `3 columns with "::"`}},
		{"%[3]d::o::4", keys{Format: "list"}, []string{silent}},
		{"http://a:80/%[2]d", keys{}, []string{silent}},
		{"user:%[2]d", keys{}, []string{"25 names", silent}},
		{"/a,%[1]d", keys{}, []string{"every request is for one name"}},
		// Causes.
		{`{"time": %[1]d, "url": "http://a/%[2]d"}`, keys{}, []string{refused, "JSON is not read", "jq"}},
		{"[\n{\n" + `"time":%[1]d}]`, keys{}, []string{refused, "JSON is not read"}},
		{"2023111422%02[2]d00,/%[3]d", keys{Time: "1", Reorder: new(longestStep)}, []string{"spanning 1440s", silent}},
		{"2023111422130%[3]d500,/%[2]d", keys{Time: "1"}, []string{"spanning 3s", silent}},
		{"2023111422130%[3]d,/a", keys{Time: "1", TimeUnit: "ms"}, []string{"may be a date"}},
		{"/a,202403%[3]d1", keys{Time: "2"}, []string{refused, `"20240301" may be a date`}},
		{`h%[3]d - - [14/Nov/2023 22:13:20] "GET /%[2]d HTTP/1.1" 200 -`, keys{}, []string{right, silent}},
		{`h - - [11/14/23 22:13] "GET /%[2]d HTTP/1.1" 200 -`, keys{}, []string{refused, `"11/14/23 22:13" is not a time`}},
		{"h" + get, keys{Name: columns{"7"}}, []string{refused, "this is a log", "format=table"}},
		{"h" + get, keys{Name: columns{"6"}, Format: "table"}, []string{"25 names"}},
		{"/a,23:59:59\n/%[2]d,00:00:01", keys{Time: "2"}, []string{refused, ":2: the times of day seem to pass midnight"}},
		// Keys without an effect.
		{"/%[2]d,2023-11-14T22:13:20Z", keys{TimeUnit: "ms"}, []string{"time_unit has no effect"}},
		{"/%[2]d,%[1]d", keys{Methods: "all"}, []string{"methods has no effect"}},
		{"h" + get, keys{Methods: "all"}, []string{silent}},
	} {
		got := said(t, hundred(c.pattern), c.keys)
		for _, want := range c.wants {
			if !strings.Contains(got, want) || strings.HasPrefix(got, refused) != (c.wants[0] == refused) {
				t.Errorf("%q with %+v\n got %s\nwant %s", c.pattern, c.keys, got, want)
			}
		}
	}
}

func TestJSONAboveAHeaderIsAHeading(t *testing.T) {
	if s := scan(t, `{"source": "cdn"}`+"\nname,time\na,0\n"); s.Requests != 1 {
		t.Errorf("got %d requests, want 1", s.Requests)
	}
}
