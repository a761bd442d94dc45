using Wearable.Core;
using Wearable.Core.Models;
using Wearable.Core.Signals;
using Wearable.Core.Tables;
using Wearable.Link;
using Wearable.ModelFiles;
using Wearable.Pod.Models;
using Wearable.Pod.Protocol;
using Wearable.Pod.Sensors;
using Wearable.Pod.Settings;
using Wearable.Provisioning;
using Wearable.Simulation.Pods;
using Wearable.Training.Quantization;

namespace Wearable.Tests.Pod;

public class SettingsAndModelTests
{
    private static readonly PodSettings Worn = new()
    {
        Mounting = new Orientation(Axis.MinusZ, Axis.X),
        MassGrams = 61_500,
        HeightMillimetres = 1720,
    };
    private static readonly byte[] Older = Table("older"), Newer = Table("newer");

    [Fact]
    public void ChangesAndRawSamplesNeedAPressInTheLastMinute()
    {
        byte[][] guarded =
        [
            Commands.SetSettings(Worn),
            Commands.SetName("x"),
            Commands.BeginModel(99),
            Commands.UseShippedModel(),
            Commands.SetRawSamples(true),
        ];
        Rig rig = new Rig().RunFor(1);
        Assert.All(guarded, command => Assert.Equal(Outcome.Locked, rig.Ask(command)));
        Assert.All(guarded, command => Assert.Equal(Outcome.Done, rig.Press().Ask(command)));
        Assert.Equal(61_500, rig.Describe().Settings.MassGrams);

        rig.RunFor(60).NewPhone();
        Assert.All(guarded, command => Assert.Equal(Outcome.Locked, rig.RunFor(0.2).Ask(command)));
        Assert.Equal((0, 0), (rig.Describe().Settings.MassGrams, rig.Describe().Settings.HeightMillimetres));
        Assert.Empty(rig.Heard.OfType<RawSample>());
    }

    [Fact]
    public void SettingsAndNameOutlastThePower()
    {
        Rig rig = new Rig().RunFor(1).Press();
        rig.Ask(Commands.SetSettings(Worn));
        rig.Ask(Commands.SetName("Bahn-3 ä"));
        rig.Pod.LosePower();
        Assert.Equivalent(Worn, rig.Press().Describe().Settings);
        Assert.Equal("Bahn-3 ä", rig.Pod.Radio.AdvertisedName);
    }

    [Theory]
    [InlineData(new byte[] { 6, 9, 0, 2, 0, 0, 0, 0, 0 })]
    [InlineData(new byte[] { 6, 0, 0, 3, 0, 0, 0, 0, 0 })]
    [InlineData(new byte[] { 6, 0, 0, 2, 0, 255, 255, 0, 0 })]
    [InlineData(new byte[] { 6, 0, 0, 2 })]
    [InlineData(new byte[] { 7 })]
    [InlineData(new byte[] { 7, 0x41, 0xC3 })]
    [InlineData(new byte[] { 7, 0x41, 0x0A })]
    public void ImpossibleSettingsAndBrokenNamesAreRefused(byte[] command) =>
        Assert.Equal(Outcome.Invalid, new Rig().RunFor(1).Press().Ask(command));

    [Fact]
    public void AModelArrivesOverALossyLinkWhileStepsGoOn()
    {
        Rig rig = new Rig().RunFor(1).Press();
        rig.Pod.Radio.Faults = (0.05, 0.02, 0.01);
        Assert.Equal(Outcome.Done, rig.Upload(Runs.Shipped.Bytes));
        rig.Pod.Radio.Faults = default;
        Assert.InRange(rig.Logged / rig.Pod.Clock.TrueS, 2.4, 3.4);
        rig.Pod.LosePower();
        Assert.Equal((true, Checksum(Runs.Shipped.Bytes)), (rig.Describe().RunsUploadedModel, rig.Describe().ModelChecksum));
        Assert.Equal(Outcome.Done, rig.Press().Ask(Commands.UseShippedModel()));
        Assert.False(rig.Describe().RunsUploadedModel);
    }

    [Theory]
    [InlineData(Outcome.ModelDamaged)]
    [InlineData(Outcome.ModelTooNew)]
    [InlineData(Outcome.ModelForAnotherSite)]
    [InlineData(Outcome.ModelTooLarge)]
    [InlineData(Outcome.StorageFailed)]
    internal void ARefusedModelLeavesTheOldOneRunning(Outcome expected)
    {
        Rig rig = WithOlderModel();
        rig.Pod.Storage.CapacityBytes = expected == Outcome.StorageFailed ? Older.Length + 200 : 1 << 20;
        byte[] table = expected switch
        {
            Outcome.ModelDamaged => [.. Newer[..50], (byte)~Newer[50], .. Newer[51..]],
            Outcome.ModelTooNew => TableWriter.Seal([.. Newer[..4], 9, .. Newer[5..]]),
            Outcome.ModelForAnotherSite => Table("foot", Site.LeftFoot),
            Outcome.ModelTooLarge => Table("wide", hidden: 100),
            _ => Newer,
        };
        Assert.Equal(expected, rig.Upload(table));
        rig.Pod.LosePower();
        Assert.Equal(Checksum(Older), rig.Describe().ModelChecksum);
    }

    [Fact]
    public void PowerLostAtAnyByteOfAnUploadLeavesTheOldModelOrTheNew()
    {
        HashSet<int> outcomes = [];
        for (int cut = 1; cut < Newer.Length + 40; cut++)
        {
            Rig rig = WithOlderModel();
            rig.Pod.Storage.PowerFailsAt = rig.Pod.Storage.Changes + cut;
            rig.Phone.Client.Upload = new ModelUploader(Newer);
            while (!rig.Pod.Storage.HasLostPower && rig.Phone.Client.Upload.Outcome is null)
            {
                rig.RunFor(1e-6);
            }

            rig.Pod.LosePower();
            rig.NewPhone();
            Description found = rig.RunFor(2).Heard.OfType<Description>().Last();
            Assert.True(found.RunsUploadedModel && found.Settings.WatchCountsStrides && rig.Steps.Count > 0, $"cut at {cut}");
            outcomes.Add(found.ModelChecksum);
        }

        Assert.Equal([Checksum(Older), Checksum(Newer)], outcomes);
    }

    [Fact]
    public void AModelThatRotsInFlashGivesWayToTheShippedOne()
    {
        Rig rig = WithOlderModel();
        rig.Pod.Storage.Files[ModelStore.FileName(1)][70] ^= 1;
        rig.Pod.LosePower();
        int shipped = Checksum(Runs.Shipped.Bytes) ^ Checksum(ModelFile.Shipped(Site.Sacrum, Gait.Walk).Bytes);
        Assert.Equal((false, shipped), (rig.Describe().RunsUploadedModel, rig.Describe().ModelChecksum));
        Assert.True(rig.State.HasFlag(PodState.ModelRejected));
    }

    [Fact]
    public void SleepsWhenStillButLaterWithAClient()
    {
        Rig rig = new Rig().RunFor(5).Rest(29 * 60);
        Assert.Equal(PowerState.Running, rig.Pod.Board.State);
        Assert.Equal(PowerState.AsleepUntilMotion, rig.RunFor(70).Pod.Board.State);
        Assert.False(rig.Pod.Board.IsLit);
        Assert.Equal(PowerState.Running, rig.RunAlone(1).Pod.Board.State);
    }

    [Fact]
    public void AnEmptyBatterySavesTheStepsAndWaitsForTheButton()
    {
        Rig rig = new Rig().RunFor(3);
        Assert.Equal((90, 90), (rig.Pod.Radio.BatteryPercent, rig.Phone.Client.Status.BatteryPercent));
        rig.Pod.Board.ChargePercent = 0;
        Assert.Equal(PowerState.AsleepUntilButton, rig.RunAlone(90).Pod.Board.State);
        rig.Pod.Board.ChargePercent = 100;
        rig.Press().Rest(15);
        Assert.Equal(rig.Logged, rig.Steps.Count);
    }

    [Theory]
    [InlineData("waiting", 4)]
    [InlineData("connected", 1)]
    [InlineData("low", 4)]
    [InlineData("fault", 24)]
    [InlineData("unlocked", 48)]
    public void TheLedShowsTheState(string state, int litTicks)
    {
        var rig = new Rig();
        (rig.Phone.IsInRange, rig.Pod.Bus.IsUnplugged) = (state != "waiting", state == "fault");
        (rig.Pod.Board.ChargePercent, rig.Pod.Board.IsButtonPressed) = (state == "low" ? 10 : 90, state == "unlocked");
        rig.RunFor(3);
        Assert.Equal(litTicks, Enumerable.Range(0, 48).Count(_ => rig.RunFor(1e-6).Pod.Board.IsLit));
    }

    [Fact]
    public void APressHoldsForOneClient()
    {
        Rig rig = new Rig().RunFor(1).Press();
        rig.NewPhone();
        Assert.Equal(Outcome.Locked, rig.RunFor(1).Ask(Commands.SetName("x")));
        Assert.Equal(Outcome.Done, rig.RunAlone(1).Press().Rest(1).Ask(Commands.SetName("x")));
        Assert.Equal(Outcome.Locked, rig.RunAlone(1).Rest(1).Ask(Commands.SetName("x")));
    }

    [Theory]
    [InlineData(70_000, 0, false)]
    [InlineData(0, 1800, true)]
    public void OnlySettingsThatMatterRestartTheEstimator(int massGrams, int heightMillimetres, bool restarts)
    {
        Rig rig = new Rig().RunFor(30).Press();
        int before = rig.Logged;
        rig.Ask(Commands.SetSettings(new PodSettings { MassGrams = massGrams, HeightMillimetres = heightMillimetres }));
        Assert.Equal(restarts, rig.RunFor(5).Steps.Skip(before).Any(step => step.Step.Flags.HasFlag(StepFlags.WarmUp)));
    }

    [Theory]
    [InlineData(SensorKind.Mpu9250)]
    [InlineData(SensorKind.Bhi160B)]
    [InlineData(SensorKind.Bmi270)]
    internal void AFailedTransferAtBedtimeIsTriedAgain(SensorKind chip)
    {
        var rig = new Rig(chip);
        var sampler = new Sampler(rig.Pod.Ports);
        sampler.Poll();
        rig.Pod.Bus.FailingTransfers = 1;
        Assert.True(sampler.Stop(wakeOnMotion: true));
    }

    [Theory]
    [InlineData(SensorKind.Mpu9250, true)]
    [InlineData(SensorKind.Mpu9250, false)]
    [InlineData(SensorKind.Bhi160B, true)]
    [InlineData(SensorKind.Bhi160B, false)]
    [InlineData(SensorKind.Bmi270, true)]
    [InlineData(SensorKind.Bmi270, false)]
    internal void APodThatMotionCannotWakeLooksAgainInAMinute(SensorKind chip, bool isStill)
    {
        Rig rig = new Rig(chip).RunFor(3);
        rig.Pod.Bus.IsUnplugged = true;
        rig.FallAsleep();
        (rig.Pod.Bus.IsUnplugged, rig.Motion.IsStill) = (false, isStill);
        Assert.Equal(isStill ? PowerState.AsleepUntilMotion : PowerState.Running, rig.RunFor(70).Pod.Board.State);
        Assert.Equal(PowerState.Running, rig.RunAlone(10).Pod.Board.State);
    }

    [Fact]
    public void TheTimerStopsWakingAPodWhoseBatteryIsEmpty()
    {
        Rig rig = new Rig(SensorKind.None).FallAsleep();
        Assert.True(double.IsFinite(rig.Pod.Board.TimerS));
        rig.Pod.Board.ChargePercent = 0;
        Assert.Equal(PowerState.AsleepUntilButton, rig.RunFor(70).Pod.Board.State);
        Assert.False(double.IsFinite(rig.Pod.Board.TimerS));
    }

    [Fact]
    public void AnErrorWhileStartingSleepsBeforeTheNextTry()
    {
        var rig = new Rig();
        rig.Pod.Board.Surprise = new TimeoutException();
        Assert.Equal(PowerState.AsleepUntilButton, rig.RunFor(55).Pod.Board.State);
        Assert.NotEmpty(rig.RunFor(20).Steps);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(5)]
    public void AnErrorThatFollowsEveryStartLeavesThePodAsleepUntilItsButton(double afterS)
    {
        var rig = new Rig();
        for (int start = 0; start < 2; start++)
        {
            rig.RunFor(afterS).Pod.Board.Surprise = new TimeoutException();
            Assert.Equal(PowerState.AsleepUntilButton, rig.RunFor(3).Pod.Board.State);
            for (int turn = 0; turn < 6000 && rig.Pod.Board.State != PowerState.Running; turn++)
            {
                rig.Pod.Turn();
            }
        }

        byte[] power = [0];
        rig.Pod.Chip.Read(0x6B, power);
        Assert.Equal((2, PowerState.AsleepUntilButton, 0x40), (rig.Pod.Errors.Count, rig.Pod.Board.State, (int)power[0]));
        Assert.NotEmpty(rig.Press().RunFor(10).Steps);
    }

    [Theory]
    [InlineData(9_900, 0, Outcome.Invalid)]
    [InlineData(0, 499, Outcome.Invalid)]
    [InlineData(10_000, 500, Outcome.Done)]
    [InlineData(300_000, 2600, Outcome.Done)]
    [InlineData(0, 2601, Outcome.Invalid)]
    internal void APodTakesTheMassesAndHeightsThatTheToolDoes(int massGrams, int heightMillimetres, Outcome expected)
    {
        var settings = new PodSettings { MassGrams = massGrams, HeightMillimetres = heightMillimetres };
        Assert.Equal(expected, new Rig().RunFor(1).Press().Ask(Commands.SetSettings(settings)));
    }

    private static int Checksum(byte[] table) => BitConverter.ToInt32(table, table.Length - 4);

    private static Rig WithOlderModel()
    {
        var rig = new Rig();
        PodFiles.For(new PodSettings { WatchCountsStrides = true }, PodName.Default(), Older)
            .FindAll(file => file.Bytes is not null).ForEach(file => rig.Pod.Storage.Put(file.Name, file.Bytes));
        rig.Motion.IsStill = true;
        rig.RunFor(0.5).Press().Motion.IsStill = false;
        return rig;
    }

    // Small, so that every byte of its upload can be cut. It gives the same curve for any step.
    private static byte[] Table(string description, Site site = Site.Sacrum, int hidden = 1)
    {
        ModelLayout shipped = Runs.Model(Channels.AccelerationZ).Layout;
        var layout = new ModelLayout(site, Gait.Run, 1, shipped.Inputs, shipped.Outputs);
        var last = new StoredLayer(hidden, layout.OutputCount, 0) { BiasUnit = 0.1f };
        Array.Fill(last.Biases, (short)15);
        (last.Biases[0], last.Biases[1]) = (-3, 4);
        return TableWriter.Write(
            new WeightTable(
                System.Text.Encoding.UTF8.GetBytes(description),
                8,
                [new TableVariant(layout, null, null, [new StoredLayer(layout.FeatureCount, hidden, 0), last])],
                []));
    }
}
