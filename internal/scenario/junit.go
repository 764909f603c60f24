package scenario

import (
	"encoding/xml"
	"io"
	"path/filepath"
	"slices"

	"github.com/pwsue/pwsue/internal/values"
)

type junitCounts struct {
	Tests    int `xml:"tests,attr"`
	Failures int `xml:"failures,attr"`
	Errors   int `xml:"errors,attr"`
}

type junitReport struct {
	XMLName xml.Name `xml:"testsuites"`
	junitCounts
	Suite junitSuite `xml:"testsuite"`
}

type junitSuite struct {
	Name string `xml:"name,attr"`
	junitCounts
	Cases []junitCase `xml:"testcase"`
}

type junitCase struct {
	Name    string        `xml:"name,attr"`
	Class   string        `xml:"classname,attr"`
	File    string        `xml:"file,attr"`
	Failure *junitProblem `xml:"failure"`
	Error   *junitProblem `xml:"error"`
}

type junitProblem struct {
	Message string `xml:"message,attr"`
	Detail  string `xml:",chardata"`
}

// WriteJUnit writes the results as the XML that CI servers read: a case for each scenario.
func WriteJUnit(w io.Writer, results []Result) error {
	suite := junitSuite{Name: "pwsue", junitCounts: junitCounts{Tests: len(results)}}
	for _, r := range results {
		name := values.Escape(r.Name)
		c := junitCase{Name: filepath.Base(name), Class: filepath.ToSlash(filepath.Dir(name)), File: name}
		if i := slices.IndexFunc(r.Failures, func(f Failure) bool { return f.IsError }); i >= 0 {
			c.Error = &junitProblem{values.Escape(r.Failures[i].Message), r.Report()}
			suite.Errors++
		} else if len(r.Failures) > 0 {
			c.Failure = &junitProblem{values.Escape(r.Failures[0].Message), r.Report()}
			suite.Failures++
		}
		suite.Cases = append(suite.Cases, c)
	}
	encoded, err := xml.MarshalIndent(junitReport{junitCounts: suite.junitCounts, Suite: suite}, "", "  ")
	if err == nil {
		_, err = io.WriteString(w, xml.Header+string(encoded)+"\n")
	}
	return err
}
