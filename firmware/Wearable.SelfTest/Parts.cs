using Wearable.Core;
using Wearable.Core.Models;
using Wearable.Core.Signals;
using Wearable.Core.Tables;
using Wearable.Pod;
using Wearable.Pod.Boards;
using Wearable.Pod.Models;
using Wearable.Pod.Ports;
using Wearable.SelfTest.Fakes;

namespace Wearable.SelfTest;

/// <summary>The whole pod on each kind of sensor; then Core alone, whose floats the radio would round.</summary>
internal static class Parts
{
    public const int Count = 6, SignalS = 20;

    public static string Name(int part) => part switch
    {
        0 => "Pod with an MPU-9250",
        1 => "Pod with a BHI160",
        2 => "Pod with a BMI270",
        3 => "Core alone, sacrum running",
        4 => "Core alone, sacrum walking",
        _ => "Core alone, shank walking and running",
    };

    /// <summary>Returns the number of steps found.</summary>
    public static int Run(int part, Digest digest)
    {
        if (part < 3)
        {
            return RunPod(part, digest);
        }

        digest.Steps = 0;
        Site site = part < 5 ? Site.Sacrum : Site.LeftShank;
        StepModel[] models = [Model(site, Gait.Run), Model(site, Gait.Walk)];
        var estimator = new Estimator(site, Channels.All, new Orientation(), models, digest);
        if (part == 3)
        {
            PlayRun(estimator);
        }
        else if (part == 4)
        {
            Repeat(estimator, GeneratedStride.WalkingSacrum(), SignalS);
        }
        else
        {
            Repeat(estimator, GeneratedStride.Shank(runs: false), SignalS / 2);
            Repeat(estimator, GeneratedStride.Shank(runs: true), SignalS / 2);
        }

        return digest.Steps;
    }

    private static int RunPod(int part, Digest digest)
    {
        var bench = new Bench(digest);
        IBus bus = part == 0 ? new FakeMpu9250(bench) : part == 1 ? new FakeBhi160(bench) : new FakeBmi270(bench);
        var runner = new PodRunner(new PodPorts(Wiring.Xiao(), bus, bench, bench, new FakeStorage(digest), bench, bench, null));
        while (bench.Microseconds() < SignalS * 1_000_000 && runner.Turn())
        {
        }

        if (runner.Error != null)
        {
            throw runner.Error;
        }

        runner.Program!.Log.Close();
        return runner.Program.Log.Next;
    }

    private static StepModel Model(Site site, Gait gait) =>
        new(TableReader.Read(ModelStore.Shipped(site, gait)).Choose(site, gait, Channels.All)!);

    private static void PlayRun(Estimator estimator)
    {
        var run = new GeneratedRun();
        short[] frame = new short[Imu.FrameLength];
        for (int sample = 0; sample < SignalS * Imu.RateHz; sample++)
        {
            run.Fill(sample, frame);
            estimator.Push(frame, 0, 1);
        }
    }

    private static void Repeat(Estimator estimator, short[] stride, int seconds)
    {
        int count = stride.Length / Imu.FrameLength;
        for (int sample = 0; sample < seconds * Imu.RateHz; sample++)
        {
            estimator.Push(stride, sample % count, 1);
        }
    }
}
