using Wearable.Core;

namespace Wearable.Pod.Sensors;

/// <summary>
/// Measures the sensor's clock against the pod's. Frames carry no time, and the sensor may run 2 % fast or slow, which
/// would go straight into cadence and contact time. This fits a line through the counts and times of the reads.
/// </summary>
internal sealed class SampleClock
{
    public const double NominalMicroseconds = 1e6 / Imu.RateHz;

    /// <summary>Samples so far, lost ones included.</summary>
    public int Count;

    /// <summary>The time between samples: nominal until it has been measured well enough.</summary>
    public double PeriodMicroseconds = NominalMicroseconds;

    // In reads. A read places the newest sample only to within one period, so it takes 2 s to beat the nominal rate.
    // The memory of 80 s still follows a chip that warms up on the body.
    private const int TrustedReads = 25, MemoryReads = 1000, RephasingReads = 12;
    private const double LargestError = 0.04;

    // One read that slips by a sample tilts the line by up to 1.5 periods over its length, so less than that proves nothing.
    private const double LeastDrift = 1.5 * NominalMicroseconds / Imu.BatchFrames;

    private double _newestMicroseconds, _fittedMicroseconds = NominalMicroseconds;
    private int _reads, _readsSinceGap;

    public long MicrosecondsAt(int sample) => (long)(_newestMicroseconds + (sample - Count + 1) * PeriodMicroseconds);

    /// <summary>Takes the first frames after a start or a fault, and returns how many samples were lost before them.</summary>
    public int Resume(long readMicroseconds, int frames)
    {
        double newest = readMicroseconds - PeriodMicroseconds / 2;
        int lost = Count == 0 ? 0 : (int)((newest - _newestMicroseconds) / PeriodMicroseconds + 0.5) - frames;
        lost = lost > 0 ? lost : 0;
        Count += lost + frames;
        _newestMicroseconds = newest;
        _readsSinceGap = 1;
        if (_reads < TrustedReads)
        {
            _reads = 1;
            _fittedMicroseconds = PeriodMicroseconds;
        }

        return lost;
    }

    public void Continue(long readMicroseconds, int frames)
    {
        double period = _fittedMicroseconds;
        double expected = _newestMicroseconds + frames * period;

        // Limited, because the pod can be held up between reading its clock and asking the chip.
        double error = readMicroseconds - period / 2 - expected;
        error = error > period ? period : error < -period ? -period : error;

        // These gains make the line the least-squares fit of all reads so far, until the memory is full.
        int reads = _reads < MemoryReads ? ++_reads : MemoryReads;
        int sinceGap = _readsSinceGap < MemoryReads ? ++_readsSinceGap : MemoryReads;
        double rateGain = 6.0 / (reads * (reads + 1)), phaseGain = rateGain * (2 * reads - 1) / 3;
        _newestMicroseconds = expected + error * (phaseGain * sinceGap < 1 ? 1.0 / sinceGap : phaseGain);
        if (sinceGap > RephasingReads || sinceGap == reads)
        {
            period += error * rateGain / Imu.BatchFrames;
        }

        _fittedMicroseconds = period;
        Count += frames;
        if (reads >= TrustedReads)
        {
            const double Longest = NominalMicroseconds * (1 + LargestError), Shortest = NominalMicroseconds * (1 - LargestError);
            double drift = (period - NominalMicroseconds) * reads;
            PeriodMicroseconds = drift < LeastDrift && drift > -LeastDrift ? NominalMicroseconds
                : period > Longest ? Longest : period < Shortest ? Shortest : period;
        }
    }
}
