using Wearable.Pod.Log;
using Wearable.Pod.Ports;
using Wearable.Pod.Power;
using Wearable.Pod.Sensors;
using Wearable.Pod.Settings;

namespace Wearable.Pod.Diagnostics;

/// <summary>
/// Prints how the pod is doing, over and over, since a terminal can be opened only some seconds after the start. It keeps
/// quiet while steps come: printing holds up the pod.
/// </summary>
internal sealed class StatusReport(
    PodPorts ports, SettingsStore store, Sampler sampler, StepPipeline pipeline, StepLog log, Battery battery)
{
    public readonly LoadMeter Load = new();

    private const int ReportsWithLastError = 12;

    private readonly GravityMeter _gravity = new();
    private long _startMicroseconds = ports.Clock.Microseconds();
    private int _firstSample, _firstStep = log.Next, _faults, _reports;
    private bool _hasSamples;

    public static string Title(PodPorts ports) => "Wearable " + Firmware.Version() + " on " + ports.Wiring.Name;

    private int Samples => sampler.Clock.Count - sampler.LostSamples;

    /// <summary>Call for each batch of frames.</summary>
    public void Watch(long nowMicroseconds)
    {
        // The sensor's start must not be taken for missing samples, or for load.
        if (!_hasSamples)
        {
            _hasSamples = true;
            Load.Clear();
            BeginInterval(nowMicroseconds);
        }

        _gravity.Add(sampler.Frames);
    }

    /// <summary>Reports on the time since the last call.</summary>
    public void EndInterval(long nowMicroseconds, int freeBytes)
    {
        long microseconds = nowMicroseconds - _startMicroseconds;
        if (microseconds < 1_000_000)
        {
            return;
        }

        Load.EndInterval(microseconds);
        if (log.Next == _firstStep)
        {
            Print((Samples - _firstSample) * 1e6f / microseconds, freeBytes);
        }
        else if (sampler.FaultCount != _faults)
        {
            PrintFaults();
        }

        _faults = sampler.FaultCount;
        BeginInterval(nowMicroseconds);
    }

    private void BeginInterval(long nowMicroseconds)
    {
        _startMicroseconds = nowMicroseconds;
        _firstSample = Samples;
        _firstStep = log.Next;
        _gravity.Clear();
    }

    private void Print(float samplesPerS, int freeBytes)
    {
        IConsole console = ports.Console;
        console.WriteLine(Title(ports) + ", set up for the " + Text.Of(store.Settings.Site));
        console.WriteLine("  Sensor: " + Text.Of(sampler.Kind) + ", " + Text.Fixed(samplesPerS, 10) + " samples a second");
        PrintFaults();
        if (sampler.IsStreaming)
        {
            console.WriteLine("  " + _gravity.Describe());
        }

        console.WriteLine(
            "  Load: " + Load.Percent + " %, and " + Load.HighestPercent + " % at most; the longest tick took "
            + Load.LongestTickMicroseconds / 1000 + " ms");
        console.WriteLine("  Memory: " + freeBytes / 1000 + " kB free, beside a log for " + log.Capacity + " steps");
        console.WriteLine(
            battery.Percent < 0 ? "  Battery: none seen" : "  Battery: " + battery.Percent + " %, " + battery.Millivolts + " mV");
        PrintProblems();
        _reports++;
    }

    private void PrintFaults()
    {
        if (sampler.FaultCount > 0)
        {
            ports.Console.WriteLine(
                (sampler.IsFaulty ? "  Sensor not working: " : "  Sensor faults: " + sampler.FaultCount + ". The last: ")
                + Text.Of(sampler.LastFault));
        }
    }

    private void PrintProblems()
    {
        PrintIf(log.Capacity < StepArchive.MostStepsInARun, "No PSRAM is in use. Flash the firmware target for this board");
        PrintIf(store.WasLost, "The stored settings could not be read, so the pod runs with others. Set it up again");
        PrintIf(pipeline.RejectedUploadedModel, "The uploaded model was rejected, so the shipped ones run");
        PrintIf(log.Journal.WriteFailed, "Flash cannot be written, so steps will not outlast a sleep");
        string? lastError = _reports < ReportsWithLastError ? ErrorReport.Load(ports.Storage) : null;
        if (lastError != null)
        {
            ports.Console.WriteLine("  The last error before this start, under " + lastError);
        }
    }

    private void PrintIf(bool isSo, string problem)
    {
        if (isSo)
        {
            ports.Console.WriteLine("  " + problem);
        }
    }
}
