using Wearable.Pod.Boards;
using Wearable.Pod.Log;
using Wearable.Pod.Power;
using Wearable.Pod.Protocol;
using Wearable.Pod.Sensors;
using Wearable.Simulation.Pods;

namespace Wearable.Tests.Pod;

public class FlatCellTests
{
    [Theory]
    [InlineData(BoardKind.Xiao, 0.09)]
    [InlineData(BoardKind.TinyS3, 0.09)]
    [InlineData(BoardKind.M5StickS3, 0)]
    internal void ACellThatFailsBeforeTheGaugeSaysSoTakesOnlyTheLastSeconds(BoardKind board, double gaugeError)
    {
        var rig = new Rig(SensorKind.Bmi270, board: board);
        rig.Pod.Board.GaugeError = gaugeError;
        rig.RunAlone(600);
        Assert.Equal(0, rig.Pod.Runner.Program.Log.Archive.Runs.Count);
        for (int millivolts = 3650; millivolts >= 3500; millivolts -= 10)
        {
            rig.Pod.Board.CellMillivolts = millivolts;
            rig.RunAlone(15);
        }

        int logged = rig.Logged;
        Assert.Equal(PowerState.Running, rig.Pod.Board.State);
        (rig.Pod.Board.ChargePercent, rig.Motion.IsStill) = (100, true);
        rig.Pod.LosePower();
        rig.Press().Rest(100);
        Assert.InRange(logged - rig.Steps.Count, 0, StepSaver.PieceSteps + 6);
        Assert.Equal(Enumerable.Range(0, rig.Steps.Count), rig.Steps.Select(step => step.Sequence).Order());
        Assert.Equal(rig.Lost, rig.Health.CrashedSteps);
    }

    [Fact]
    public void TheLastSaveWritesTheNewestStepsFirst()
    {
        Rig rig = new Rig().RunAlone(700);
        rig.Motion.IsStill = true;
        int logged = rig.RunFor(5).Logged, newest = logged % StepArchive.MostStepsInARun + StepArchive.MostStepsInARun;
        rig.Pod.Storage.PowerFailsAt = rig.Pod.Storage.Changes + newest * StepCoding.LoggedLength + 100;
        rig.RunFor(305).Press().Rest(60);
        Assert.True(logged > 2000 && rig.State.HasFlag(PodState.Crashed));
        Assert.Equal(Enumerable.Range(logged - newest, newest), rig.Steps.Select(step => step.Sequence).Order());
    }

    [Fact]
    public void SavingAheadWritesOneBlockOfFlashAtATime()
    {
        Rig rig = new Rig().RunAlone(400);
        rig.Pod.Board.ChargePercent = 10;
        List<long> written = [];
        while (rig.Pod.Clock.TrueS < 500)
        {
            long before = rig.Pod.Storage.Changes;
            written.Add(rig.RunFor(1e-6).Pod.Storage.Changes - before);
        }

        Assert.InRange(written.Max(), 4000, 4096 + 100);
        Assert.InRange(rig.Logged - rig.Pod.Runner.Program.Log.Archive.NextMissing(0), 0, StepSaver.PieceSteps + 6);
    }

    [Theory]
    [InlineData(3 << 20)]
    [InlineData(100 * StepCoding.LoggedLength)]
    public void StepsSavedAheadNeedNoButtonAndGoOnceAcknowledged(int logBytes)
    {
        var rig = new Rig();
        rig.Pod.Board.LeaveForLog(logBytes);
        rig.Pod.Board.ChargePercent = 10;
        Assert.NotEqual(0, rig.RunAlone(100).Pod.Runner.Program.Log.Archive.Runs.Count);
        rig.Rest(20);
        Assert.Equal(Enumerable.Range(0, rig.Logged), rig.Steps.Select(step => step.Sequence).Order());
        Assert.Equal((0, 0), (rig.Pod.Runner.Program.Log.Archive.Runs.Count, rig.Health.OverflowedSteps));
    }

    [Fact]
    public void StepsSavedAheadAndThenAcknowledgedDoNotComeBack()
    {
        var rig = new Rig();
        rig.Pod.Board.ChargePercent = 10;
        StepLog log = rig.RunAlone(150).Pod.Runner.Program.Log;
        while (log.Unacknowledged < 100)
        {
            rig.Rest(0.1);
        }

        int acknowledged = log.Unacknowledged;
        rig.FallAsleep().NewPhone();
        rig.Press().Rest(30);
        Assert.InRange(acknowledged, 100, 200);
        Assert.Equal(Enumerable.Range(acknowledged, rig.Logged - acknowledged), rig.Steps.Select(step => step.Sequence).Order());
    }

    [Fact]
    public void ARunLongerThanFlashKeepsItsNewestAndCountsTheRestOnce()
    {
        Rig rig = new Rig().RunAlone(60).FallAsleep().RunAlone(5000);
        rig.Pod.Board.ChargePercent = 10;
        rig.RunAlone(1200).FallAsleep();
        int logged = rig.Logged;
        Assert.InRange(rig.Pod.Storage.Changes / StepCoding.LoggedLength, StepArchive.MostSteps, 1.3 * logged);
        rig.Press().Rest(700);
        Assert.InRange(rig.Steps.Count, StepArchive.MostSteps - StepArchive.MostStepsInARun, StepArchive.MostSteps);
        Assert.Equal(logged - rig.Steps.Count, rig.Health.OverflowedSteps);
        Assert.Subset(rig.Steps.Select(step => step.Sequence).ToHashSet(), Enumerable.Range(logged - 13_500, 13_500).ToHashSet());
    }

    [Theory]
    [InlineData(3000, 0)]
    [InlineData(3450, 2)]
    [InlineData(3675, 17)]
    [InlineData(3850, 52)]
    [InlineData(4199, 100)]
    [InlineData(4350, 100)]
    public void TheLevelFollowsTheCellsCurve(int millivolts, int percent) =>
        Assert.Equal(percent, BatteryCurve.Percent(millivolts));
}
