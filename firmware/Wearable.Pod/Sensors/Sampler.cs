using Wearable.Core;
using Wearable.Pod.Ports;

namespace Wearable.Pod.Sensors;

/// <summary>
/// Keeps a sensor running, whichever it is. Any fault becomes a counted gap and a recovery, never a stale sample.
/// </summary>
internal sealed class Sampler(PodPorts ports)
{
    /// <summary>New frames start at this one; frame 0 keeps the last of the read before.</summary>
    public const int FirstFrame = 1;

    public readonly short[] Frames = new short[(FirstFrame + ImuDriver.MostFrames) * Imu.FrameLength];
    public readonly SampleClock Clock = new();

    /// <summary>Samples lost just before the frames of the last <see cref="Poll"/>.</summary>
    public int LostBefore;

    public int LostSamples, FaultCount;
    public SensorKind Kind;
    public SensorFault LastFault;

    /// <summary>False from a fault until frames come again.</summary>
    public bool IsStreaming;

    /// <summary>Set by work that holds up the pod on purpose. An overflow then loses samples, but is no fault.</summary>
    public bool ExpectsOverflow;

    private const int SilenceMicroseconds = 400_000, RetryMicroseconds = 1_000_000;
    private const int MostInterruptionsInARow = 3, ArmingTries = 3, ArmingPauseMilliseconds = 100;

    // Noise leaves a resting sensor's six channels as they were once in some thousands of samples, but never thrice running.
    private const int MostRepeats = 2;

    // An MPU goes first: where a BMI270 has its identity, an MPU has a factory value that could be anything.
    private readonly ImuDriver[] _drivers =
    [
        new Mpu9250Driver(ports.Bus, ports.Clock),
        new Bmi270Driver(ports.Bus, ports.Clock, ports.Storage, ports.Wiring.IsActiveHigh),
        new Bhi160Driver(ports.Bus, ports.Clock, ports.Storage),
    ];

    // Null while no chip is running.
    private ImuDriver? _driver;
    private long _heardMicroseconds, _retryMicroseconds;
    private int _faultsInARow, _delayMicroseconds, _repeats;

    /// <summary>Not so for a sensor that is only starting.</summary>
    public bool IsFaulty => !IsStreaming && FaultCount > 0;

    /// <summary>When the body felt what a sample holds.</summary>
    public long MicrosecondsAt(int sample) => Clock.MicrosecondsAt(sample) - _delayMicroseconds;

    /// <summary>Returns the number of new frames.</summary>
    public int Poll()
    {
        ImuDriver? driver = _driver;
        if (driver == null)
        {
            Start();
            return 0;
        }

        int count = driver.Read(Frames, FirstFrame * Imu.FrameLength);
        long readMicroseconds = driver.CountedMicroseconds;
        if (count < 0)
        {
            return Fail(driver.Fault, count == ImuDriver.Broken);
        }

        if (count == 0)
        {
            return readMicroseconds - _heardMicroseconds > SilenceMicroseconds ? Fail(SensorFault.Silent, true) : 0;
        }

        if (IsStuck(count))
        {
            return Fail(SensorFault.Stuck, true);
        }

        _heardMicroseconds = readMicroseconds;
        LostBefore = 0;
        ExpectsOverflow = false;
        if (IsStreaming)
        {
            Clock.Continue(readMicroseconds, count);
        }
        else
        {
            LostBefore = Clock.Resume(readMicroseconds, count);
            LostSamples += LostBefore;
            IsStreaming = true;
            _faultsInARow = 0;
        }

        if (driver.WasCutShort)
        {
            Fail(driver.Fault, false);
        }

        return count;
    }

    /// <summary>Readies the chip for a deep sleep. Returns whether it will wake the pod.</summary>
    public bool Stop(bool wakeOnMotion)
    {
        for (int tries = wakeOnMotion ? ArmingTries : 1; tries > 0; tries--)
        {
            if (_driver == null)
            {
                _retryMicroseconds = 0;
                Start();
            }

            if (_driver != null && wakeOnMotion && _driver.ArmWakeOnMotion())
            {
                return true;
            }

            // A chip that is half armed is in no known state, so the next try starts it afresh.
            _driver?.PowerDown();
            _driver = null;
            ports.Clock.Sleep(ArmingPauseMilliseconds);
        }

        return false;
    }

    private void Start()
    {
        if (ports.Clock.Microseconds() < _retryMicroseconds)
        {
            return;
        }

        SensorFault fault = SensorFault.NotFound;
        foreach (ImuDriver driver in _drivers)
        {
            if (driver.Detect())
            {
                Kind = driver.Kind;
                if (driver.Start())
                {
                    _driver = driver;
                    _delayMicroseconds = driver.DelayMicroseconds;
                    _heardMicroseconds = ports.Clock.Microseconds();
                    return;
                }

                fault = driver.Fault;
                break;
            }
        }

        Fail(fault, true);
    }

    private int Fail(SensorFault fault, bool restart)
    {
        if (fault != SensorFault.Overflow || !ExpectsOverflow)
        {
            FaultCount += IsStreaming || FaultCount == 0 ? 1 : 0;
            LastFault = fault;
        }

        IsStreaming = false;
        _heardMicroseconds = ports.Clock.Microseconds();
        if (++_faultsInARow > MostInterruptionsInARow || restart)
        {
            // Starting a chip holds up the radio, so one that stays faulty is tried only now and then.
            _driver = null;
            _retryMicroseconds = _faultsInARow > 1 ? _heardMicroseconds + RetryMicroseconds : 0;
        }

        return 0;
    }

    // A chip that sticks stays stuck, so the end of a read tells.
    private bool IsStuck(int count)
    {
        short[] frames = Frames;
        int end = count * Imu.FrameLength, at = end;
        while (at > 0 && frames[at] == frames[at - 6] && frames[at + 1] == frames[at - 5] && frames[at + 2] == frames[at - 4]
            && frames[at + 3] == frames[at - 3] && frames[at + 4] == frames[at - 2] && frames[at + 5] == frames[at - 1])
        {
            at -= Imu.FrameLength;
        }

        _repeats = at == 0 ? _repeats + count : (end - at) / Imu.FrameLength;
        System.Array.Copy(frames, end, frames, 0, Imu.FrameLength);
        return _repeats > MostRepeats;
    }
}
