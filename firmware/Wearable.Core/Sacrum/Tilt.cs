using Wearable.Core.Signals;

namespace Wearable.Core.Sacrum;

/// <summary>
/// The rotation from sensor axes to level ones. Averaged over strides, acceleration is gravity alone, so no gyroscope
/// is needed. The mounted forward axis, made level, is forward until <see cref="Heading"/> knows better.
/// </summary>
internal sealed class Tilt
{
    /// <summary>Level axes by sensor axes, row after row, with <see cref="Orientation.FractionBits"/>.</summary>
    public readonly int[] Rotation;

    /// <summary>Whether the last second's vertical is over 15° from the one in use, as when the pod slips.</summary>
    public bool IsShifting;

    // A shorter mean may fall within one flight, and then points anywhere.
    private const int FirstBlocks = 3;
    private const int SettledBlocks = 6;
    private const int MemoryBlocks = 8;
    private const int TurnBlocks = 3;

    // cos² 45°: beyond that the pod was turned, and its history is worthless.
    private const float TurnedCosineSquared = 0.5f, ShiftedCosineSquared = 0.933f;
    private const float LeastGravitySquared = 0.1f;

    private readonly float _hasX, _hasY;
    private readonly float _forwardX, _forwardY, _forwardZ;
    private readonly Axis _mountedUp;
    private float _recentX, _recentY, _recentZ;
    private float _meanX, _meanY, _meanZ;
    private float _upX, _upY, _upZ;
    private int _blocks, _quarterTurns, _blocksSinceTurn = TurnBlocks;

    public Tilt(Channels channels, Orientation mounted, int[] rotation)
    {
        Rotation = rotation;

        // A tilt towards an axis that is not measured cannot be seen; that axis then takes no part at all.
        _hasX = (channels & Channels.AccelerationX) != 0 ? 1 : 0;
        _hasY = (channels & Channels.AccelerationY) != 0 ? 1 : 0;
        _forwardX = Orientation.Along(mounted.Forward, 0);
        _forwardY = Orientation.Along(mounted.Forward, 1);
        _forwardZ = Orientation.Along(mounted.Forward, 2);
        _mountedUp = mounted.Up;
        Rotate(Orientation.Along(_mountedUp, 0), Orientation.Along(_mountedUp, 1), Orientation.Along(_mountedUp, 2));
    }

    public bool IsSettled => _blocks >= SettledBlocks && _blocksSinceTurn >= TurnBlocks;

    /// <summary>Whether a whole step has passed since the axes last jumped.</summary>
    public bool IsSteady => _blocks > FirstBlocks && _blocksSinceTurn >= TurnBlocks;

    /// <summary>Turns the forward axis to the left, from the next block on.</summary>
    public void Turn(int quarterTurns)
    {
        _quarterTurns = (_quarterTurns + quarterTurns) % 4;
        _blocksSinceTurn = 0;
    }

    /// <summary>Takes the mean acceleration of the next block of samples.</summary>
    public void Update(float xG, float yG, float zG)
    {
        _blocksSinceTurn += _blocksSinceTurn < TurnBlocks ? 1 : 0;
        xG *= _hasX;
        yG *= _hasY;
        if (_blocks >= FirstBlocks && WasTurned(xG, yG, zG))
        {
            _blocks = 0;
        }

        if (_blocks < MemoryBlocks)
        {
            _blocks++;
        }

        float gain = 1f / _blocks;
        _meanX += (xG - _meanX) * gain;
        _meanY += (yG - _meanY) * gain;
        _meanZ += (zG - _meanZ) * gain;
        if (_blocks < FirstBlocks)
        {
            return;
        }

        // A second average takes out what the first leaves of each step's ripple.
        gain = 1f / (_blocks - FirstBlocks + 1);
        _upX += (_meanX - _upX) * gain;
        _upY += (_meanY - _upY) * gain;
        _upZ += (_meanZ - _upZ) * gain;
        if (_blocks == FirstBlocks)
        {
            _recentX = _upX;
            _recentY = _upY;
            _recentZ = _upZ;
        }

        float squared = _upX * _upX + _upY * _upY + _upZ * _upZ;
        if (squared > LeastGravitySquared)
        {
            float inverse = 1 / Scalar.SquareRoot(squared);
            Rotate(_upX * inverse, _upY * inverse, _upZ * inverse);
        }
    }

    private bool WasTurned(float xG, float yG, float zG)
    {
        const float RecentGain = 0.3f;
        float x = _recentX + (xG - _recentX) * RecentGain;
        float y = _recentY + (yG - _recentY) * RecentGain;
        float z = _recentZ + (zG - _recentZ) * RecentGain;
        _recentX = x;
        _recentY = y;
        _recentZ = z;
        float along = x * _upX + y * _upY + z * _upZ;
        float lengthsSquared = (x * x + y * y + z * z) * (_upX * _upX + _upY * _upY + _upZ * _upZ);
        IsShifting = along * along < ShiftedCosineSquared * lengthsSquared;
        return along < 0 || along * along < TurnedCosineSquared * lengthsSquared;
    }

    private void Rotate(float upX, float upY, float upZ)
    {
        // Left is up × forward. With the forward axis nearly vertical, as on a desk, the mounted left is levelled instead.
        float towardsX = _forwardX, towardsY = _forwardY, towardsZ = _forwardZ;
        float along = upX * towardsX + upY * towardsY + upZ * towardsZ;
        if (along * along > 0.9f)
        {
            towardsX = -along * Orientation.Along(_mountedUp, 0);
            towardsY = -along * Orientation.Along(_mountedUp, 1);
            towardsZ = -along * Orientation.Along(_mountedUp, 2);
        }

        float leftX = upY * towardsZ - upZ * towardsY;
        float leftY = upZ * towardsX - upX * towardsZ;
        float leftZ = upX * towardsY - upY * towardsX;
        const float One = 1 << Orientation.FractionBits;
        float scale = One / Scalar.SquareRoot(leftX * leftX + leftY * leftY + leftZ * leftZ);
        leftX *= scale;
        leftY *= scale;
        leftZ *= scale;

        for (int turn = 0; turn < _quarterTurns; turn++)
        {
            float x = leftX, y = leftY, z = leftZ;
            leftX = upY * z - upZ * y;
            leftY = upZ * x - upX * z;
            leftZ = upX * y - upY * x;
        }

        int[] rotation = Rotation;
        rotation[0] = (int)(leftY * upZ - leftZ * upY);
        rotation[1] = (int)(leftZ * upX - leftX * upZ);
        rotation[2] = (int)(leftX * upY - leftY * upX);
        rotation[3] = (int)leftX;
        rotation[4] = (int)leftY;
        rotation[5] = (int)leftZ;
        rotation[6] = (int)(upX * One);
        rotation[7] = (int)(upY * One);
        rotation[8] = (int)(upZ * One);
    }
}
