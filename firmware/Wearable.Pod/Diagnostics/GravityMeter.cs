using Wearable.Core;
using Wearable.Pod.Sensors;

namespace Wearable.Pod.Diagnostics;

/// <summary>The mean acceleration of a pod that lies still, which shows a wrong range, a dead axis and which way is up.</summary>
internal sealed class GravityMeter
{
    private const int MovedCounts = Imu.CountsPerG / 20;

    // An MPU may be 80 mg out on one axis, and 3 % in its gain.
    private const float MostErrorG = 0.15f;

    private readonly int[] _sums = new int[3], _firsts = new int[3];
    private int _frames;
    private bool _hasMoved;

    /// <summary>Takes one frame of a batch.</summary>
    public void Add(short[] frames)
    {
        for (int axis = 0; axis < 3 && !_hasMoved; axis++)
        {
            int counts = frames[Sampler.FirstFrame * Imu.FrameLength + axis];
            _firsts[axis] = _frames == 0 ? counts : _firsts[axis];
            _hasMoved = counts > _firsts[axis] + MovedCounts || counts < _firsts[axis] - MovedCounts;
            _sums[axis] += counts;
        }

        _frames++;
    }

    public void Clear()
    {
        System.Array.Clear(_sums, 0, 3);
        _frames = 0;
        _hasMoved = false;
    }

    public string Describe()
    {
        if (_hasMoved || _frames == 0)
        {
            return "Gravity: lay the pod still to read it";
        }

        float scale = 1f / _frames / Imu.CountsPerG, x = _sums[0] * scale, y = _sums[1] * scale, z = _sums[2] * scale;
        float totalG = Scalar.SquareRoot(x * x + y * y + z * z);
        return "Gravity: " + Text.Fixed(totalG, 100) + " g at rest (x " + Text.Fixed(x, 100) + ", y " + Text.Fixed(y, 100)
            + ", z " + Text.Fixed(z, 100) + ")"
            + (totalG > 1 + MostErrorG || totalG < 1 - MostErrorG ? ". It should be 1 g, so do not trust this sensor" : "");
    }
}
