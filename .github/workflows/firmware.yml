# NEVER RUN. Written from the tools' source, without a Windows machine. Expect to adjust it.
name: Firmware images (never run)

on: workflow_dispatch

permissions:
  contents: read

jobs:
  image:
    # nanobuild installs only into Visual Studio 2019 or 2022, which windows-latest need not have.
    runs-on: windows-2022
    strategy:
      fail-fast: false
      matrix:
        include:
          - { image: XiaoEsp32S3, property: PodBoard }
          - { image: TinyS3, property: PodBoard }
          - { image: SelfTest, property: PodImage }
    steps:
      - uses: actions/checkout@v4
      - uses: nanoframework/nanobuild@v1
        with:
          # It asks GitHub for the latest release, which a shared runner without a token is often refused.
          gitHubAuth: ${{ github.token }}
      - uses: microsoft/setup-msbuild@v2
      - uses: nuget/setup-nuget@v2
      - name: Restore
        run: nuget restore firmware/Wearable.Esp32/packages.config -PackagesDirectory packages
      - name: Build
        run: >-
          msbuild firmware/Wearable.Esp32/Wearable.Esp32.nfproj
          -p:Configuration=Release -p:${{ matrix.property }}=${{ matrix.image }}
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.image }}
          path: firmware/Wearable.Esp32/bin/Release/${{ matrix.image }}/Wearable.Esp32.bin
          if-no-files-found: error
