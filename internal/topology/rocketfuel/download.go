package rocketfuel

import (
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"time"
)

const downloadTimeout = 30 * time.Second

func (m Map) download(address, path string) error {
	client := http.Client{Timeout: downloadTimeout}
	defer client.CloseIdleConnections()
	response, err := client.Get(address)
	if err != nil {
		return errors.Unwrap(err) // always a url.Error, whose address the caller gives
	}
	defer func() { _ = response.Body.Close() }()
	if response.StatusCode != http.StatusOK {
		return fmt.Errorf("the server answered %s", response.Status)
	}
	data, err := m.read(response.Body)
	if err != nil {
		return err
	}
	return save(path, data)
}

// save never leaves part of a file under its name, for runs may share the cache.
func save(path string, data []byte) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return err
	}
	f, err := os.CreateTemp(filepath.Dir(path), ".download-*")
	if err != nil {
		return err
	}
	_, err = f.Write(data)
	if err = errors.Join(err, f.Close()); err == nil {
		err = os.Rename(f.Name(), path)
	}
	if err != nil {
		return errors.Join(err, os.Remove(f.Name()))
	}
	return nil
}

// redacted keeps a mirror's password out of messages.
func redacted(address string) string {
	if u, err := url.Parse(address); err == nil {
		return u.Redacted()
	}
	return address
}
