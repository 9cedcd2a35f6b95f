.PHONY: deb bundle image windows macos macos-notices check-ports test-windows checksums dist reproduce reproduce-web reproduce-image licences test-deb test-bundle test-image test-release lint-packaging

deb: ## Build both Debian packages from the last commit, in target/dist
	@packaging/setup.sh deb
	packaging/deb.sh coldseal
	packaging/deb.sh coldseal-online

bundle: deb ## Pack the signer with all it depends on, for a machine that is never online
	@packaging/setup.sh bundle
	packaging/bundle.sh

image: ## Build the live image that boots into the signer (as root)
	@packaging/setup.sh deb
	@packaging/setup.sh image
	packaging/deb.sh coldseal
	packaging/image.sh

windows: ## Build a zip of both programs for Windows, in target/dist
	@packaging/setup.sh windows
	packaging/windows.sh

macos: ## On a Mac, build both programs as apps, in target/macos
	packaging/macos.sh

macos-notices: ## On Debian, write the licences that go with those apps, in target/macos
	@tools/setup.sh build
	mkdir -p target/macos && cp LICENSE-MIT LICENSE-APACHE target/macos
	for program in coldseal coldseal-online; do \
		TARGET=aarch64-apple-darwin packaging/notices.sh $$program . >target/macos/NOTICES-$$program.txt || exit; \
	done

check-ports: ## Type-check both programs for Windows, macOS and 32-bit x86
	@packaging/setup.sh ports
	packaging/ports.sh

test-windows: build windows ## Run the commands, the console and both windows under Wine
	@packaging/setup.sh test-windows
	packaging/tests/windows.sh
	packaging/tests/windows-console.sh
	packaging/tests/windows-journey.sh

checksums: ## Write target/dist/SHA256SUMS for what has been built; MINISIGN_KEY=FILE signs it
	@$(if $(MINISIGN_KEY),packaging/setup.sh sign)
	packaging/checksums.sh

dist: bundle image windows web ## Build the packages, the bundle, the image, the zip, the site and their checksums (as root)
	packaging/web.sh
	$(MAKE) checksums

reproduce: ## Build the signer in two folders, and compare the bytes
	@packaging/setup.sh deb
	packaging/reproduce.sh

reproduce-web: web ## Build the site a second time in another folder, and compare the bytes
	packaging/reproduce-web.sh

reproduce-image: image ## Build the image a second time, and compare the bytes (as root)
	packaging/image/reproduce.sh

licences: ## Check each crate's licence and source with cargo-deny
	@packaging/setup.sh deny
	packaging/licences.sh

test-deb: deb ## Install the packages in a clean Debian root, and use them there (as root)
	@packaging/setup.sh test-deb
	packaging/tests/deb.sh

test-bundle: bundle ## Install the bundle in a clean Debian root with no network (as root)
	@packaging/setup.sh test-deb
	packaging/tests/bundle.sh

test-image: image ## Boot the image in QEMU under BIOS and Secure Boot, and drive it by keyboard (as root)
	@packaging/setup.sh test-image
	packaging/tests/contents.sh
	packaging/tests/image.sh

test-release: ## Try the scripts that name a release and sign it
	@packaging/setup.sh sign
	packaging/tests/release.sh

lint-packaging: ## Check the packaging's scripts with shellcheck
	@packaging/setup.sh lint
	grep -rlE '^(#!|# shellcheck shell=)' packaging | xargs shellcheck --external-sources --source-path=SCRIPTDIR
