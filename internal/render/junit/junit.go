// Package junit prints the results of scenarios for a CI server.
package junit

import (
	"encoding/xml"
	"io"
	"path/filepath"
	"slices"

	"github.com/pwsue/pwsue/internal/lab/scenario"
	"github.com/pwsue/pwsue/internal/render/terminal"
	"github.com/pwsue/pwsue/internal/text/safe"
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

// Write writes the results as the XML that CI servers read: a case for each scenario.
func Write(w io.Writer, results []scenario.Result) error {
	suite := junitSuite{Name: "pwsue", junitCounts: junitCounts{Tests: len(results)}}
	for _, r := range results {
		name := safe.Escape(r.Name)
		c := junitCase{Name: filepath.Base(name), Class: filepath.ToSlash(filepath.Dir(name)), File: name}
		if i := slices.IndexFunc(r.Failures, func(f scenario.Failure) bool { return f.IsError }); i >= 0 {
			c.Error = &junitProblem{safe.Escape(r.Failures[i].Message), terminal.Failures(&r)}
			suite.Errors++
		} else if len(r.Failures) > 0 {
			c.Failure = &junitProblem{safe.Escape(r.Failures[0].Message), terminal.Failures(&r)}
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
