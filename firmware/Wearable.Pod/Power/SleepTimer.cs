using Wearable.Core;
using Wearable.Pod.Sensors;

namespace Wearable.Pod.Power;

/// <summary>Decides when a pod has lain still for long enough.</summary>
internal sealed class SleepTimer(long startMicroseconds, bool wokeByTimer)
{
    public const long AloneMicroseconds = 5 * 60_000_000;

    /// <summary>Longer, so that a pod does not drop off during a briefing.</summary>
    public const long ConnectedMicroseconds = 30 * 60_000_000;

    /// <summary>How long a pod sleeps when a fault keeps motion from waking it.</summary>
    public const int RetrySeconds = 60;

    // After the timer's wake, this is enough to start the sensor and see whether the pod is being worn.
    private const long GlanceMicroseconds = 5_000_000;
    private const int MovedCounts = Imu.CountsPerG / 10;

    private long _activeMicroseconds = startMicroseconds;
    private int _restX, _restY, _restZ;
    private bool _isGlancing = wokeByTimer;

    public void Postpone(long nowMicroseconds)
    {
        _activeMicroseconds = nowMicroseconds;
        _isGlancing = false;
    }

    /// <summary>Looks at one frame of a batch, which is enough: movement lasts longer than that.</summary>
    public void Watch(long nowMicroseconds, short[] frames)
    {
        const int At = Sampler.FirstFrame * Imu.FrameLength;
        int x = frames[At] - _restX, y = frames[At + 1] - _restY, z = frames[At + 2] - _restZ;
        if (x > MovedCounts || x < -MovedCounts || y > MovedCounts || y < -MovedCounts || z > MovedCounts || z < -MovedCounts)
        {
            // The first frame differs only from having had none.
            if (_isGlancing && (_restX | _restY | _restZ) != 0)
            {
                _isGlancing = false;
            }

            _restX += x;
            _restY += y;
            _restZ += z;
            _activeMicroseconds = nowMicroseconds;
        }
    }

    public bool IsDue(long nowMicroseconds, bool isConnected) =>
        nowMicroseconds - _activeMicroseconds
        > (_isGlancing ? GlanceMicroseconds : isConnected ? ConnectedMicroseconds : AloneMicroseconds);
}
