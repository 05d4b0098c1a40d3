package starter

import (
	"context"
	"os/exec"
)

func python() language {
	return language{
		name: "python", algorithm: "controller.py",
		commands: []string{"python3 -m unittest", "ndnlab run experiment.yaml --backend sim"},
		warnings: func(context.Context, *Project) []string {
			if _, err := exec.LookPath("python3"); err != nil {
				return []string{"these commands need Python 3, and there is no `python3` on your PATH"}
			}
			return nil
		},
	}
}
