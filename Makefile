# rustup puts Rust here, if tools/setup.sh has to install it.
export PATH := $(HOME)/.cargo/bin:$(PATH)

.PHONY: help build demo test lint bench

help: ## List the targets
	@sed -n 's/^\([a-z-]*\):.*## /make \1\t/p' Makefile | expand -t 20

build: ## Build both programs for trying out, in target/debug
	@tools/setup.sh build
	cargo build --locked

demo: build ## Run the whole ceremony with a practice root and a relay on loopback
	@cargo run --locked --quiet --bin coldseal-online -- demo

test: ## Run the tests, with other people's relay, libraries and age
	@tools/setup.sh build
	@tools/setup.sh test
	cargo test --locked -- --include-ignored

lint: ## Check formatting, clippy, each feature set, and that the signer has no network crate
	cargo fmt --check
	cargo clippy --locked --all-targets -- -D warnings
	for features in "" signer signer,camera companion; do \
		cargo clippy --locked --no-default-features --features "$$features" -- -D warnings || exit; \
	done
	tree=$$(cargo tree --locked --no-default-features --features signer,camera --edges normal --prefix none) && \
		! echo "$$tree" | grep -E '^(tokio|mio|socket2|tungstenite|rustls|hyper|reqwest|ureq) '

bench: ## Measure speed and memory
	@tools/setup.sh build
	@tools/setup.sh bench
	cargo bench --locked --bench ceremony
