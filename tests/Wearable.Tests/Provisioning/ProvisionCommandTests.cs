using System.Text.Json.Nodes;
using Wearable.Core.Signals;
using Wearable.Link;
using Wearable.Pod.Sensors;
using Wearable.Simulation.Chips;

namespace Wearable.Tests.Provisioning;

public sealed class ProvisionCommandTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public ProvisionCommandTests()
    {
        _scratch.Write("own.wtb", Runs.Shipped.Bytes);
        _scratch.Write("patch.fw", SimulatedPatch.Create(isRevisionB: true));
        _scratch.Write("bmi270.c", MadeUp.Source(MadeUp.Configuration()));
    }

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void AProvisionedPodStartsWithWhatItWasGiven()
    {
        string output = Run(
            "--site sacrum --name Lane-3 --mass 61.5 --height 1.72 --forward minus_z --up x --model own.wtb --patch patch.fw "
                + "--watch-cadence strides --board tinys3 --serial-port COM9 --out pod").Succeeded().Output;
        Assert.Contains("--target ESP32_S3_QUAD --serialport COM9", output);

        // A pod that has been in use, so that its own newer settings must not win.
        var rig = new Rig(SensorKind.Bhi160B);
        rig.RunFor(2).Press().Ask(Commands.SetName("first"));
        rig.Ask(Commands.SetName("second"));
        rig.Pod.Storage.Delete(Bhi160Patch.FileName);
        Description found = Deploy(rig, "pod");
        Assert.Equal(("Lane-3", true), (rig.Pod.Radio.AdvertisedName, found.RunsUploadedModel));
        Assert.Equal(
            (61_500, 1720, Axis.MinusZ),
            (found.Settings.MassGrams, found.Settings.HeightMillimetres, found.Settings.Mounting.Forward));
        Assert.True(found.Settings.WatchCountsStrides);
        Assert.NotEmpty(rig.RunFor(4).Steps);
    }

    [Fact]
    public void AnM5StickS3GetsItsConfigurationAndPinnedCommands()
    {
        _scratch.Write("wearable-m5sticks3.bin", MadeUp.Image());
        Tool run = Run("--site sacrum --board m5sticks3 --patch bmi270.c --serial-port COM9 --out pod").Succeeded();
        Assert.Equal(
            [
                "dotnet tool install -g nanoff --version 2.5.162 --allow-roll-forward --allow-downgrade",
                "nanoff --update --target ESP32_S3_OCTAL --serialport COM9 --fwversion 1.17.0.285",
                $"nanoff --filedeployment {(OperatingSystem.IsWindows() ? "\"pod\\deploy.json\"" : "pod/deploy.json")}",
                "nanoff --nanodevice --deploy --serialport COM9 --image wearable-m5sticks3.bin",
            ],
            CommandsIn(run));
        Assert.Contains("restart it while on USB", run.Output);
        Assert.DoesNotContain("missing", run.Error);
        Assert.Equal(MadeUp.Configuration(), File.ReadAllBytes(_scratch["pod/bmi270.cfg"]));
        Assert.Contains(@"I:\\bmi270.cfg", File.ReadAllText(_scratch["pod/deploy.json"]));
    }

    [Fact]
    public void WhatIsMissingIsAWarningThatSaysWhereToGetIt()
    {
        string warnings = Run("--site sacrum --board m5sticks3 --out pod").Succeeded().Error;
        Assert.All(
            ["wearable-m5sticks3.bin is missing", "dotnet build firmware", "release", "bmi270.c", "BMI270_SensorAPI"],
            words => Assert.Contains(words, warnings));
        Assert.True(File.Exists(_scratch["pod/deploy.json"]));
    }

    [Fact]
    public void ACheckoutsImageIsFoundFromAFolderInsideIt()
    {
        _scratch.Write("firmware/images/wearable-xiao.bin", MadeUp.Image());
        Directory.CreateDirectory(_scratch["team"]);
        Tool run = Tool.Run(Tool.StartInfo(_scratch["team"], "provision", "--site", "sacrum", "--out", "pod")).Succeeded();
        Assert.Contains(Path.Combine("..", "firmware", "images", "wearable-xiao.bin"), CommandsIn(run)[^1]);
        Assert.Equal("", run.Error);
    }

    [Fact]
    public void ABadImageThatNobodyNamedIsOnlyAWarning()
    {
        _scratch.Write("wearable-xiao.bin", "<html>Not found</html>");
        Assert.Contains("not a nanoFramework image", Run("--site sacrum --out pod").Succeeded().Error);
    }

    [Theory]
    [InlineData("--name A-very-long-name-indeed", "16 bytes")]
    [InlineData("--forward z", "one axis")]
    [InlineData("--up sideways", "minus_x")]
    [InlineData("--patch own.wtb", "not a whole BHI160")]
    [InlineData("--model patch.fw", "not a weight table")]
    [InlineData("--board m5sticks3 --patch patch.fw", "has a BMI270")]
    [InlineData("--image own.wtb", "not a nanoFramework image")]
    [InlineData("--image wearable-m5sticks3.bin", "Check --board")]
    public void BadProvisioningWritesNothing(string options, string expected)
    {
        Run($"--site sacrum --out pod {options}").Refused(expected);
        Assert.False(Directory.Exists(_scratch["pod"]));
    }

    [Fact]
    public void NeitherASiteNorASquadIsBadUsage()
    {
        Tool run = Run("--out pod");
        run.Refused("--site", "--squad");
        Assert.Equal(2, run.ExitCode);
    }

    [Fact]
    public void EachPodOfASquadStartsWithItsOwnRow()
    {
        _scratch.Write("team/ann.wtb", Runs.Shipped.Bytes);
        _scratch.Write("team/squad.csv", "name,site,mass_kg,model\nAnn,,61.5,ann.wtb\nZoë/L,left_shank,,\n");
        Tool run = Run("--squad team/squad.csv --site sacrum --mass 70 --patch bmi270.c --out pods").Succeeded();
        Assert.Equal(1 + 2 * 3, CommandsIn(run).Length);
        Assert.Single(run.Error.Split('\n'), line => line.Contains("is missing"));

        Rig ann = new(), zoe = new();
        Description first = Deploy(ann, "pods/Ann"), second = Deploy(zoe, "pods/Zoë-L");
        Assert.Equal(
            ("Ann", Site.Sacrum, 61_500, true),
            (ann.Pod.Radio.AdvertisedName, first.Settings.Site, first.Settings.MassGrams, first.RunsUploadedModel));
        Assert.Equal(
            ("Zoë/L", Site.LeftShank, 70_000, false),
            (zoe.Pod.Radio.AdvertisedName, second.Settings.Site, second.Settings.MassGrams, second.RunsUploadedModel));
        Assert.NotEmpty(ann.RunFor(4).Steps);
    }

    [Fact]
    public void ABadLastRowKeepsTheWholeSquadFromBeingWritten()
    {
        _scratch.Write("squad.csv", "name,site,model,note\nAnn,sacrum,,\nBo,left_foot,own.wtb,\n");
        Run("--squad squad.csv --out pods").Refused("squad.csv, line 3", "no model for the left_foot");
        Assert.False(Directory.Exists(_scratch["pods"]));
    }

    private static string[] CommandsIn(Tool run) =>
        [.. run.Output.Split('\n').Where(line => line.StartsWith(' ')).Select(line => line.Trim())];

    private Tool Run(string options) => Tool.Run(_scratch, ["provision", .. options.Split(' ')]);

    // What nanoff does with the list, and the restart after it.
    private Description Deploy(Rig rig, string folder)
    {
        foreach (JsonNode file in JsonNode.Parse(File.ReadAllText(_scratch[$"{folder}/deploy.json"]))["files"].AsArray())
        {
            string name = ((string)file["DestinationFilePath"]).Replace(@"I:\", "");
            rig.Pod.Storage.Delete(name);
            if (file["SourceFilePath"] is { } source)
            {
                rig.Pod.Storage.Put(name, File.ReadAllBytes((string)source));
            }
        }

        rig.Pod.LosePower();
        rig.NewPhone();
        return rig.Press().Describe();
    }
}
