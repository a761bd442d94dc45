using Wearable.Link;
using Wearable.Pod.Boards;
using Wearable.Pod.Protocol;
using Wearable.Pod.Sensors;
using Wearable.Simulation.Pods;

namespace Wearable.Tests.Pod;

public class StepLogTests
{
    [Fact]
    public void TwoHoursOutOfRangeAllArriveOnce()
    {
        Rig rig = new Rig().RunFor(3).RunAlone(2 * 3600).Rest(1000);
        Assert.True(rig.Logged > 20_000);
        Assert.Equal(Enumerable.Range(0, rig.Logged), rig.Steps.Select(step => step.Sequence).Order());
    }

    [Fact]
    public void NewStepsGoAheadOfTheBacklog()
    {
        Rig rig = new Rig().RunFor(3).RunAlone(300);
        rig.Phone.IsInRange = true;
        rig.RunFor(3);
        Assert.Contains(rig.Steps, step => step.Sequence >= rig.Logged - 2);
        Assert.NotEmpty(rig.Phone.Client.Ledger.Wanted);
    }

    [Fact]
    public void AFullLogGivesUpItsOldestAndSaysHowMany()
    {
        var rig = new Rig();
        rig.Pod.Board.LeaveForLog(100 * StepCoding.LoggedLength);
        rig.RunFor(1).RunAlone(60).Rest(15);
        Assert.Equal(Enumerable.Range(rig.Logged - 100, 100), rig.Steps.Select(step => step.Sequence).Order().TakeLast(100));
        Assert.Equal(rig.Logged - rig.Steps.Count, rig.Lost);
        Assert.InRange(rig.Health.OverflowedSteps, rig.Lost, rig.Lost + 2);
    }

    [Theory]
    [InlineData("Mpu9250")]
    [InlineData("Bhi160")]
    [InlineData("Bmi270")]
    public void UnsentStepsOutlastSleepAndWaitForTheButton(string chip)
    {
        Rig rig = new Rig(Enum.Parse<SensorKind>(chip)).RunFor(10).RunAlone(200).FallAsleep();
        (int beforeSleep, int delivered) = (rig.Logged, rig.Steps.Count);
        Assert.Equal(PowerState.AsleepUntilMotion, rig.RunFor(100).Pod.Board.State);
        rig.RunAlone(30).Rest(10);
        Assert.True(rig.Logged > beforeSleep + 50);
        Assert.Equal(delivered, rig.Steps.Count(step => step.Sequence < beforeSleep));

        // A client that asks anyway is told why not, and cannot make the pod forget them.
        rig.Phone.Client.Send(Commands.Fetch(delivered, beforeSleep));
        rig.Phone.Client.Send(Commands.Acknowledge(0, int.MaxValue));
        Assert.Equal(new Missing(delivered, beforeSleep, Outcome.Locked), rig.RunFor(2).Heard.OfType<Missing>().Single());

        rig.Press().RunFor(40);
        Assert.Equal(Enumerable.Range(0, rig.Logged), rig.Steps.Select(step => step.Sequence).Order());
        Assert.Single(rig.Steps.DistinctBy(step => step.ClockEpoch));
        Assert.DoesNotContain(rig.Pod.Storage.Files.Keys, name => name.StartsWith("steps", StringComparison.Ordinal));
    }

    [Fact]
    public void ASmallFlashKeepsTheNewestAndCountsTheRest()
    {
        var rig = new Rig();
        rig.Pod.Storage.CapacityBytes = 100_000;
        rig.RunFor(1).RunAlone(600).FallAsleep().Press().Rest(50);
        Assert.InRange(rig.Steps.Count, 200, 930);
        Assert.Equal(rig.Logged, rig.Steps.Count + rig.Lost);
        Assert.InRange(rig.Health.OverflowedSteps, rig.Lost, rig.Lost + 2);
        Assert.Contains(rig.Steps, step => step.Sequence == rig.Logged - 1);
    }

    [Fact]
    public void ACrashIsReportedAndNeverReusesANumber()
    {
        Rig rig = new Rig().RunFor(10).RunAlone(100);
        int unsent = rig.Logged - rig.Steps.Count, logged = rig.Logged;
        rig.Pod.LosePower();
        rig.Phone.IsInRange = true;
        rig.RunFor(10).Rest();
        Assert.True(rig.State.HasFlag(PodState.Crashed));
        Assert.InRange(rig.Lost, unsent, unsent + 128);
        Assert.InRange(rig.Health.CrashedSteps, unsent, unsent + 256);
        Assert.All(rig.Steps.Where(step => step.ClockEpoch == 1), step => Assert.True(step.Sequence >= logged));
    }

    [Fact]
    public void AnUnhandledErrorSavesTheStepsAndRestarts()
    {
        Rig rig = new Rig().RunFor(3).RunAlone(30);
        rig.Pod.Board.Surprise = new TimeoutException();
        rig.RunAlone(20).Press().Rest(15);
        Assert.Single(rig.Pod.Errors);
        Assert.Equal((1, 0), (rig.Health.Errors, rig.Health.CrashedSteps));
        Assert.Equal(Enumerable.Range(0, rig.Logged), rig.Steps.Select(step => step.Sequence).Order());
    }

    [Fact]
    public void PowerLostAtAnyPointOfSavingLeavesEachStepWholeOrCounted()
    {
        long changes = Save(long.MaxValue).Changes;
        Assert.InRange(changes, 1000, 3000);
        foreach (long cut in Enumerable.Range(1, (int)changes).Where(cut => cut % 41 == 0 || cut > changes - 70))
        {
            Rig rig = Save(cut).Rig;
            rig.Pod.Board.ChargePercent = 90;
            rig.Press().Rest(6);
            Assert.Empty(rig.Phone.Client.Ledger.Wanted);
            Assert.Equal(rig.Logged, rig.Steps.Count + rig.Lost);
            Assert.All(rig.Steps, step => Assert.InRange(step.Step.ActivePeakBw, 1.5, 3.5));
        }

        static (Rig Rig, long Changes) Save(long cut)
        {
            Rig rig = new Rig().RunFor(0.5).RunAlone(5);
            (rig.Motion.IsStill, rig.Pod.Board.ChargePercent) = (true, 0);
            long before = rig.RunFor(1).Pod.Storage.Changes;
            rig.Pod.Storage.PowerFailsAt = cut == long.MaxValue ? cut : before + cut;
            while (rig.Pod.Board.State == PowerState.Running)
            {
                rig.Pod.Turn();
            }

            return (rig, rig.Pod.Storage.Changes - before);
        }
    }

    [Theory]
    [InlineData("Mpu9250", 1)]
    [InlineData("Bhi160B", 2)]
    [InlineData("Bmi270", 3)]
    public void InThreeHoursOfFaultsEachStepArrivesOnceOrIsCountedAsLost(string chip, int seed)
    {
        var rig = new Rig(Enum.Parse<SensorKind>(chip), clockError: 0.011, seed, board: BoardKind.Xiao);
        var random = new Random(seed);
        rig.Pod.Board.LeaveForLog(1024 * StepCoding.LoggedLength);
        rig.Pod.Storage.CapacityBytes = 120_000;
        HashSet<int> logged = [];
        Action[] faults = Faults(rig, random, Watch);
        Watch(3);
        while (rig.Pod.Clock.TrueS < 3 * 3600)
        {
            random.Shuffle(faults);
            Array.ForEach(faults, fault =>
            {
                rig.Pod.Radio.Faults = (0.05 * random.NextDouble(), 0.03 * random.NextDouble(), 0.01);
                fault();
                (rig.Motion.IsStill, rig.Phone.IsInRange) = (false, true);
                Watch(random.Next(10, 60));
            });
        }

        (rig.Pod.Radio.Faults, rig.Pod.Board.IsButtonPressed, rig.Motion.IsStill) = (default, true, true);
        Watch(200);

        int[] arrived = [.. rig.Steps.Select(step => step.Sequence)];
        int[] lost =
        [
            .. rig.Phone.Client.Ledger.Lost.SelectMany(range => Enumerable.Range(range.First, range.End - range.First)),
        ];
        Assert.Equal(Enumerable.Range(0, rig.Logged), arrived.Concat(lost).Order());
        Assert.Subset(logged, arrived.ToHashSet());
        Assert.InRange(arrived.Length, 14_000, logged.Count - 1);
        Assert.InRange(logged.Count - arrived.Length, 1, rig.Health.OverflowedSteps + rig.Health.CrashedSteps);
        Assert.True(rig.Health is { OverflowedSteps: > 0, CrashedSteps: > 0, Errors: > 0 });
        Assert.All(rig.Steps.OrderBy(step => step.Sequence).GroupBy(step => step.ClockEpoch), epoch =>
            Assert.All(epoch.Zip(epoch.Skip(1)), pair => Assert.True(pair.Second.ContactS - pair.First.ContactS > 0.15)));

        // Notes each number that the firmware really gives to a step.
        void Watch(double seconds)
        {
            for (double endS = rig.Pod.Clock.TrueS + seconds; rig.Pod.Clock.TrueS < endS;)
            {
                rig.RunFor(1e-6);
                if (rig.Pod.Runner.Program?.Log is { } log)
                {
                    for (int sequence = log.Next - 1; sequence >= log.First && logged.Add(sequence); sequence--)
                    {
                    }
                }
            }
        }
    }

    [Fact]
    public void StepsGivenUpJustBeforeACutInPowerAreCounted()
    {
        var rig = new Rig();
        SimulatedStorage storage = rig.Pod.Storage;
        storage.CapacityBytes = 40_000;
        int archived = rig.RunFor(1).RunAlone(100).FallAsleep().Logged - rig.Steps.Count;
        rig.RunAlone(40).Motion.IsStill = true;
        rig.RunFor(5);

        // The save is tried twice before anything is given up.
        storage.PowerFailsAt = storage.Changes + 2 * (storage.CapacityBytes - storage.Files.Values.Sum(file => file.Count)) + 500;
        rig.RunFor(305).Press().Rest(20);
        Assert.True(rig.State.HasFlag(PodState.Crashed));
        Assert.InRange(rig.Health.OverflowedSteps, archived, archived + 3);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(15)]
    public void ADamagedRecordIsLostAloneAndHoldsUpNothing(int damagedByte)
    {
        Rig rig = new Rig().RunFor(3).RunAlone(30).FallAsleep();
        List<byte> file = rig.Pod.Storage.Files["steps-0.bin"];
        int damaged = StepDecoding.Sequence([.. file]) + 5;
        file[5 * StepCoding.LoggedLength + damagedByte] ^= 128;
        rig.Pod.Radio.Faults = (0, 0.03, 0);
        rig.Press().Rest(40);
        Assert.Equal([new StepRange(damaged, damaged + 1)], rig.Phone.Client.Ledger.Lost);
        Assert.Equal(rig.Logged - 1, rig.Steps.Count);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void StepsWhoseNumbersWereUsedBeforeStillArrive(bool isErased)
    {
        var rig = new Rig();
        rig.Pod.Storage.CapacityBytes = isErased ? 1 << 20 : 0;
        int before = rig.RunFor(20).Rest().Logged;
        rig.Pod.Storage.Files.Clear();
        rig.Pod.LosePower();
        Assert.True(rig.RunAlone(40).Rest(20).Logged > before);
        Assert.Equal(Enumerable.Range(0, rig.Logged), rig.Steps.Skip(before).Select(step => step.Sequence).Order());
    }

    private static Action[] Faults(Rig rig, Random random, Action<double> wait)
    {
        VirtualPod pod = rig.Pod;
        return
        [
            () => pod.Bus.FailingTransfers = random.Next(1, 6),
            () => During(on => pod.Bus.FailingShare = on ? 0.02 : 0, 30),
            () => pod.Clock.Pass(0.5 + 2 * random.NextDouble()),
            () => During(on => pod.Chip.IsStuck = on, 5),
            () => During(on => pod.Bus.IsUnplugged = on, 10),
            pod.Chip.LosePower,
            pod.Radio.Disconnect,
            () => Away(70),
            () => Away(400),
            () => Away(40, pod.LosePower),
            () => Away(40, () => pod.Board.Surprise = new TimeoutException()),
            () => Away(200, () => During(on => rig.Motion.IsStill = on, 320)),
            () => Away(30, () =>
            {
                pod.Storage.PowerFailsAt = pod.Storage.Changes + random.Next(1, 8000);
                During(on => rig.Motion.IsStill = on, 320);
                pod.Storage.PowerFailsAt = long.MaxValue;
            }),
            () =>
            {
                pod.Board.IsButtonPressed = true;
                rig.Phone.Client.Upload = new ModelUploader(Runs.Shipped.Bytes);
                pod.Storage.PowerFailsAt = pod.Storage.Changes + random.Next(1, 18_000);
                wait(50);
                pod.Storage.PowerFailsAt = long.MaxValue;
            },
        ];

        void During(Action<bool> set, double seconds)
        {
            set(true);
            wait(seconds);
            set(false);
        }

        void Away(double seconds, Action then = null)
        {
            rig.Phone.IsInRange = false;
            wait(seconds);
            then?.Invoke();
        }
    }
}
