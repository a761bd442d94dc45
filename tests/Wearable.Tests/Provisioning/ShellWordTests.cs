using System.Diagnostics;
using Wearable.Core.Signals;
using Wearable.Provisioning;

namespace Wearable.Tests.Provisioning;

public class ShellWordTests
{
    [Theory]
    [InlineData("pods/Lane-3/deploy.json")]
    [InlineData("O'Neil's \"pods\"")]
    [InlineData("$(echo a) `echo b` $HOME; echo c & # !!")]
    [InlineData(@"~/*\'\")]
    public void AShellPassesTheTextOnUnchanged(string text)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "needs sh");
        var start = new ProcessStartInfo("sh", ["-c", $"printf '[%s]' {ShellWord.Quote(text, isWindows: false)}"])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        Assert.Equal($"[{text}]", Tool.Run(start).Succeeded().Output);
    }

    [Theory]
    [InlineData("COM5", "COM5")]
    [InlineData(@"O'Neil & Co\deploy.json", @"""O'Neil & Co\deploy.json""")]
    [InlineData("%PATH%", null)]
    [InlineData("$(echo a)", null)]
    [InlineData("a”b", null)]
    [InlineData(@"a b\", null)]
    public void OnWindowsOnlyWhatBothShellsReadAlikeIsWritten(string text, string? expected) =>
        Assert.Equal(expected, ShellWord.Quote(text, isWindows: true));

    [Fact]
    public void WhatCannotBeQuotedGetsAStandInAndAWarning()
    {
        List<string> warnings = [];
        var pod = new PodPlan("a\necho b", Site.Sacrum, "c\necho d", TargetBoard.Default, "-image.bin", "--masserase", []);
        string text = new Instructions(warnings.Add).ForOne(pod);
        Assert.DoesNotMatch("echo|masserase", text);
        Assert.Contains("--filedeployment DEPLOY_JSON", text);
        Assert.Matches(@"--serialport PORT --image ""?\.[/\\]-image\.bin", text);
        Assert.Equal(2, warnings.Count);
    }
}
