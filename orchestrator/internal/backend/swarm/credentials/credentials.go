// Package credentials owns the mutual TLS between an orchestrator and its workers.
//
// Each deployment gets an authority of its own, whose key is dropped once it has
// signed two certificates. The orchestrator's can only be a client and the workers'
// only a server, so a worker's secret does not let anyone command another worker.
package credentials

import (
	"crypto/ed25519"
	"crypto/rand"
	"crypto/tls"
	"crypto/x509"
	"crypto/x509/pkix"
	"encoding/pem"
	"errors"
	"fmt"
	"slices"
	"time"
)

const workerName = "worker.ndnlab"

// New returns the orchestrator's settings, and the secret to hand to its workers.
func New() (orchestrator *tls.Config, secret []byte, err error) {
	authority, err := issue(&x509.Certificate{
		Subject: pkix.Name{CommonName: "ndnlab"},
		IsCA:    true, BasicConstraintsValid: true, KeyUsage: x509.KeyUsageCertSign,
	}, nil)
	if err != nil {
		return nil, nil, err
	}
	client, err := issue(&x509.Certificate{
		Subject:  pkix.Name{CommonName: "orchestrator"},
		KeyUsage: x509.KeyUsageDigitalSignature, ExtKeyUsage: []x509.ExtKeyUsage{x509.ExtKeyUsageClientAuth},
	}, authority)
	if err != nil {
		return nil, nil, err
	}
	server, err := issue(&x509.Certificate{
		Subject: pkix.Name{CommonName: "worker"}, DNSNames: []string{workerName},
		KeyUsage: x509.KeyUsageDigitalSignature, ExtKeyUsage: []x509.ExtKeyUsage{x509.ExtKeyUsageServerAuth},
	}, authority)
	if err != nil {
		return nil, nil, err
	}
	key, err := x509.MarshalPKCS8PrivateKey(server.PrivateKey)
	if err != nil {
		return nil, nil, err
	}
	secret = slices.Concat(
		pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: server.Leaf.Raw}),
		pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: authority.Leaf.Raw}),
		pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: key}))
	return &tls.Config{
		MinVersion: tls.VersionTLS13, Certificates: []tls.Certificate{*client},
		RootCAs: trust(authority.Leaf), ServerName: workerName,
	}, secret, nil
}

// Worker returns settings that admit only the orchestrator that made the secret.
func Worker(secret []byte) (*tls.Config, error) {
	chain, err := tls.X509KeyPair(secret, secret)
	if err != nil {
		return nil, fmt.Errorf("reading the worker's secret: %w", err)
	}
	if len(chain.Certificate) != 2 {
		return nil, errors.New("the worker's secret lacks its authority")
	}
	authority, err := x509.ParseCertificate(chain.Certificate[1])
	if err != nil {
		return nil, fmt.Errorf("reading the worker's authority: %w", err)
	}
	return &tls.Config{
		MinVersion: tls.VersionTLS13, Certificates: []tls.Certificate{chain},
		ClientAuth: tls.RequireAndVerifyClientCert, ClientCAs: trust(authority),
	}, nil
}

// issue signs a certificate for a new key, with that key itself if there is no authority.
func issue(template *x509.Certificate, authority *tls.Certificate) (*tls.Certificate, error) {
	public, private, err := ed25519.GenerateKey(rand.Reader)
	if err != nil {
		return nil, err
	}
	// The credentials end with the deployment, not by the date: the machines'
	// clocks need not agree, and a sweep may take weeks.
	template.NotBefore = time.Unix(0, 0)
	template.NotAfter = time.Date(9999, time.December, 31, 23, 59, 59, 0, time.UTC)
	if authority == nil {
		authority = &tls.Certificate{Leaf: template, PrivateKey: private}
	}
	der, err := x509.CreateCertificate(rand.Reader, template, authority.Leaf, public, authority.PrivateKey)
	if err != nil {
		return nil, fmt.Errorf("making the %s certificate: %w", template.Subject.CommonName, err)
	}
	leaf, err := x509.ParseCertificate(der)
	return &tls.Certificate{Certificate: [][]byte{der}, PrivateKey: private, Leaf: leaf}, err
}

func trust(authority *x509.Certificate) *x509.CertPool {
	pool := x509.NewCertPool()
	pool.AddCert(authority)
	return pool
}
