using Mono.Cecil;
using Wearable.Core;
using Wearable.Core.Models;
using Wearable.Core.Signals;
using Wearable.Costing;
using Wearable.Pod.Sensors;
using Wearable.Simulation.Athletes;

namespace Wearable.Tests.Pod;

public class CostTests
{
    public static MatrixTheoryData<string, string> SitesAndSensors =>
        new(["Sacrum", "LeftShank", "LeftFoot"], ["Mpu9250", "Bhi160B", "Bmi270"]);

    [Theory]
    [InlineData("Mpu9250")]
    [InlineData("Bhi160B")]
    [InlineData("Bmi270")]
    public void TheShippedModelKeepsThePodInsideItsBudget(string chip)
    {
        PodCost cost = PodCost.Measure(new Workload(Site.Sacrum, null, Enum.Parse<SensorKind>(chip)));
        Assert.InRange(cost.CadenceSpm, 170, 195);
        Assert.InRange(cost.IlPerSample, 300, 1500);
        Assert.InRange(cost.IlWorst100Ms, 10_000, 60_000);
        Assert.InRange(cost.HeapBytes, 20_000, 128_000);
        Assert.Equal(0, cost.AllocatedBytesPerStep);
        Assert.Empty(cost.Excesses());
    }

    [Theory]
    [InlineData(Site.Sacrum, Gait.Walk)]
    [InlineData(Site.LeftShank, Gait.Run)]
    [InlineData(Site.RightShank, Gait.Walk)]
    [InlineData(Site.RightFoot, Gait.Run)]
    [InlineData(Site.LeftFoot, Gait.Walk)]
    internal void EveryOtherSiteAndGaitIsInsideTheBudgetOnEverySensor(Site site, Gait gait)
    {
        PodCost cost = PodCost.Measure(site, null, [gait]);
        double strideS = gait == Gait.Run ? SimulatedGait.RunningStrideS : SimulatedGait.WalkingStrideS;
        Assert.Equal(120 / strideS, cost.CadenceSpm, 4.0);
        Assert.InRange(cost.IlPerSample, 300, 1500);
        Assert.InRange(cost.IlWorst100Ms, 10_000, 60_000);
        Assert.InRange(cost.HeapBytes, 20_000, 128_000);
        Assert.Equal(0, cost.AllocatedBytesPerStep);
    }

    [Theory]
    [MemberData(nameof(SitesAndSensors))]
    public void ASprintersCadenceFitsTheBudget(string site, string chip)
    {
        PodCost cost = PodCost.Measure(new Workload(Enum.Parse<Site>(site), null, Enum.Parse<SensorKind>(chip), Tempo: 1.25));
        Assert.InRange(cost.CadenceSpm, 220, 235);
        Assert.Empty(cost.Excesses());
    }

    [Theory]
    [MemberData(nameof(SitesAndSensors))]
    public void RawSamplesFitTheBudget(string site, string chip) => Assert.Empty(
        PodCost.Measure(new Workload(Enum.Parse<Site>(site), null, Enum.Parse<SensorKind>(chip), RawSamples: true)).Excesses());

    [Fact]
    public void ThePlainLoopsGiveTheSameNumbersAndBreakTheBudget()
    {
        var random = new Random(1);
        int[] inputs = [.. Enumerable.Range(0, 512).Select(_ => random.Next(-9000, 9000))];
        int count = Runs.Model().Layout.OutputCount;
        Assert.Equal(
            new PlainNetwork(Runs.Model().Layers).Run(inputs)[..count],
            new QuantizedNetwork(Runs.Model().Layers).Run(inputs)[..count]);
        Assert.Contains(
            "over the limit of 1500",
            PodCost.Measure(new Workload(Site.Sacrum, null, SensorKind.Mpu9250, PlainLoops: true)).Excesses().First());
    }

    [Fact]
    public void TheMeterCountsAKnownMethodExactly()
    {
        using var module = ModuleDefinition.ReadModule(typeof(Known).Assembly.Location);
        TypeDefinition known = module.GetType(typeof(Known).FullName.Replace('+', '/'));
        Assert.Equal(21, known.Methods[0].Body.Instructions.Count);
        Instrumenter.Instrument(known);
        using var image = new MemoryStream();
        module.Write(image);
        Meter.IsOn = true;
        object result = System
            .Reflection.Assembly.Load(image.ToArray())
            .GetType(typeof(Known).FullName)
            .GetMethod(nameof(Known.Fill))
            .Invoke(null, [10]);

        // Six instructions before the loop, eight in its body, three in its test, and four after it.
        Assert.Equal(9, result);
        Assert.Equal(6 + 10 * 8 + 11 * 3 + 4, Meter.Instructions.Sum());
        Assert.Equal(24 + 48, Meter.AllocatedBytes);
    }

    [Fact]
    public void HeapIsSizedByTheDevicesLayout()
    {
        byte[] shared = new byte[13];
        Assert.Equal(24 + 3 * 12 + (24 + 24) + 24, DeviceHeap.Reachable(new object[] { shared, shared, "ten letter" }, [], []));
    }

    [Fact]
    public void TheSelfTestExpectsWhatDotNetGives()
    {
        var digest = new SelfTest.Digest();
        (int Fewest, int Most)[] steps = [(48, 58), (48, 58), (48, 58), (48, 58), (32, 40), (20, 25)];
        Assert.Equal(SelfTest.Parts.Count, steps.Length);
        Assert.All(steps, (expected, part) => Assert.InRange(SelfTest.Parts.Run(part, digest), expected.Fewest, expected.Most));
        Assert.Equal(SelfTest.Program.ExpectedDigest, digest.Value);
    }

    private static class Known
    {
        public static int Fill(int count)
        {
            int[] values = new int[count];
            for (int index = 0; index < count; index++)
            {
                values[index] = index;
            }

            return values[9];
        }
    }
}
