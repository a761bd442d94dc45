using Wearable.Core;
using Wearable.Core.Signals;
using Wearable.Link;
using Wearable.Pod.Boards;
using Wearable.Pod.Log;
using Wearable.Pod.Sensors;
using Wearable.Simulation.Chips;
using Wearable.Simulation.Pods;

namespace Wearable.Tests.Pod;

public class BoardTests
{
    public static TheoryData<string> Boards => [.. Enum.GetNames<BoardKind>()];

    [Theory]
    [MemberData(nameof(Boards))]
    public void EachBoardTellsItsFirmwareAndCellAndBlinks(string board)
    {
        var rig = new Rig(SensorKind.Bmi270, board: Enum.Parse<BoardKind>(board));
        rig.Pod.Board.CellMillivolts = 3900;
        Version release = typeof(Wiring).Assembly.GetName().Version;
        Assert.Equal(
            new FirmwareInfo(new Version(release.Major, release.Minor, release.Build), Enum.Parse<BoardKind>(board)),
            rig.RunFor(3).Heard.OfType<FirmwareInfo>().Single());
        Assert.Equal(64, rig.Phone.Client.Status.BatteryPercent.Value, 1.0);
        Assert.Equal(1, Enumerable.Range(0, 48).Count(_ => rig.RunFor(1e-6).Pod.Board.IsLit));
    }

    [Theory]
    [MemberData(nameof(Boards))]
    public void EachBoardSleepsUntilItIsMoved(string board)
    {
        var rig = new Rig(SensorKind.Bmi270, board: Enum.Parse<BoardKind>(board));
        for (int night = 0; night < 2; night++)
        {
            rig.RunAlone(5).FallAsleep().Pod.PowerChip?.IsOnUsb = night == 0;
            Assert.Equal(PowerState.AsleepUntilMotion, rig.RunFor(600).Pod.Board.State);
            Assert.False(rig.Pod.Board.IsLit || ((SimulatedBmi270)rig.Pod.Chip).IsSampling);
            Assert.Equal(PowerState.Running, rig.RunAlone(1).Pod.Board.State);
        }
    }

    [Fact]
    public void AWalkWakesAnM5StickS3()
    {
        var walk = new PlayedMotion(Runs.Stream(Site.Sacrum, Gait.Walk, 20), new Random(1)) { IsStill = true };
        Rig rig = new Rig(SensorKind.Bmi270, motion: walk.Feel).FallAsleep().RunFor(5);
        walk.IsStill = false;
        Assert.Equal(PowerState.Running, rig.RunFor(2).Pod.Board.State);
    }

    [Fact]
    public void ThePowerChipIsTakenOverFromOtherFirmware()
    {
        var rig = new Rig(SensorKind.Bmi270);
        SimulatedM5Pm1 chip = rig.Pod.PowerChip;

        // The display, the amplifier and the 5 V outlet on, charging off, a watchdog, and sleep after a second.
        chip.Write(0x10, [0x0C, 0x0C, 0, 0x13]);
        chip.Write(0x06, [0x1E]);
        chip.Write(0x09, [0x01, 20]);
        rig.Pod.Clock.Pass(2);
        chip.IsOnUsb = true;
        Assert.NotEmpty(rig.RunFor(40).Steps);
        Assert.True(chip is { IsDisplayPowered: false, IsAmplifierOn: false, IsBoostOn: false });
        Assert.True(chip is { Restarts: 0, IsCharging: true, IsHostPowered: true });
    }

    [Fact]
    public void AFailedReadingOfTheCellLeavesItsLevel()
    {
        Rig rig = new Rig(SensorKind.Bmi270).RunFor(3);
        rig.Pod.Bus.FailingShare = 0.3;
        Assert.All(rig.RunFor(30).Heard.OfType<Status>(), status => Assert.Equal(90, status.BatteryPercent));
        rig.Pod.Bus.FailingShare = 1;
        Assert.Null(rig.RunFor(15).Phone.Client.Status.BatteryPercent);
    }

    [Theory]
    [InlineData(108, 1)]
    [InlineData(109, 0x0E)]
    public void WifiIsSwitchedOffOnceInAFileOfTheKnownLayout(int fileBytes, byte options)
    {
        // As the firmware writes it at its first start: enabled, connecting by itself, and open to SmartConfig.
        byte[] file = [.. "WN1"u8, .. new byte[fileBytes - 4], 0x0E];
        var rig = new Rig();
        rig.Pod.Storage.Put("con_WN1_0.sys", file);
        rig.RunFor(1).Pod.LosePower();
        Assert.Equal([.. file[..^1], options], rig.RunFor(2).Pod.Storage.Files["con_WN1_0.sys"]);
        Assert.Equal(options == 1 ? 1 : 0, rig.Pod.Console.Lines.Count(line => line.Contains("Wi-Fi")));
    }

    [Fact]
    public void GarbageIsCollectedWhileThereIsLittle()
    {
        var rig = new Rig();
        Assert.InRange(Enumerable.Range(0, 1500).Max(_ => rig.RunFor(1e-6).Pod.Board.GarbageBytes), 80_000, 100_000);
    }

    [Theory]
    [InlineData(7_000_000, StepLog.MostSteps)]
    [InlineData(750_000, 1536)]
    [InlineData(45_000, 22)]
    public void TheLogLeavesMostOfTheHeapFree(int freeBytes, int steps)
    {
        var rig = new Rig();
        rig.Pod.Board.FreeBytes = freeBytes;
        Assert.Equal(steps, rig.RunFor(1).Pod.Runner.Program.Log.Capacity);
    }
}
