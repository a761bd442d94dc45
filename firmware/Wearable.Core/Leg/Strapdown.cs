using Wearable.Core.Signals;

namespace Wearable.Core.Leg;

/// <summary>
/// Integrates attitude and position in a frame that falls freely and does not turn. That needs no vertical and no
/// starting speed: <see cref="StrideMeter"/> finds both afterwards, from two rests. Velocity and position are sums of
/// counts. They wrap, which leaves their differences right however long the pod has run.
/// </summary>
internal sealed class Strapdown(LegSegment segment)
{
    /// <summary>Poses are kept at 50 Hz, for even samples only. This mask rounds a sample down to one.</summary>
    public const int Even = ~1;

    public const float RadPerDeg = 3.14159265f / 180, RadPerCount = RadPerDeg / Imu.CountsPerDegPerS * Imu.SampleS;
    private const float MetresPerCount = Imu.GravityMps2 / Imu.CountsPerG * Imu.SampleS * Imu.SampleS;
    private const int Capacity = SignalHistory.Capacity / 2, Mask = Capacity - 1;

    // By even sample: the position, and the quaternion that turns the segment's axes into the frame's.
    private readonly int[] _positionsX = new int[Capacity], _positionsY = new int[Capacity], _positionsZ = new int[Capacity];
    private readonly float[] _attitudesW = new float[Capacity], _attitudesX = new float[Capacity];
    private readonly float[] _attitudesY = new float[Capacity], _attitudesZ = new float[Capacity];

    private int _nextSample, _velocityX, _velocityY, _velocityZ;
    private int _originSample, _originX, _originY, _originZ, _originVelocityX, _originVelocityY, _originVelocityZ;

    /// <summary>The earliest sample that has a pose.</summary>
    public int FirstSample;

    public void Restart()
    {
        FirstSample = (segment.History.Count + 3) & Even;
        _nextSample = FirstSample;
        int slot = (_nextSample - 2) >> 1 & Mask;
        _attitudesW[slot] = 1;
        _attitudesX[slot] = 0;
        _attitudesY[slot] = 0;
        _attitudesZ[slot] = 0;
    }

    /// <summary>Takes in the samples before <paramref name="endSample"/>.</summary>
    public void Advance(int endSample, float[] biasCounts)
    {
        int[][] sums = segment.History.Sums;
        int[] forward = sums[0], left = sums[1], up = sums[2], roll = sums[3], pitch = sums[4], yaw = sums[5];
        int[] positionsX = _positionsX, positionsY = _positionsY, positionsZ = _positionsZ;
        float[] attitudesW = _attitudesW, attitudesX = _attitudesX, attitudesY = _attitudesY, attitudesZ = _attitudesZ;

        // Three samples are weighted 1, 2, 1, which doubles the turn, and a quaternion takes half the angle.
        const float Scale = RadPerCount / 4;
        float biasX = 4 * biasCounts[0], biasY = 4 * biasCounts[1], biasZ = 4 * biasCounts[2];
        int sample = _nextSample, last = (sample - 2) >> 1 & Mask;
        int velocityX = _velocityX, velocityY = _velocityY, velocityZ = _velocityZ;
        float w = attitudesW[last], x = attitudesX[last], y = attitudesY[last], z = attitudesZ[last];
        int now = sample & SignalHistory.Mask, before = (now - 1) & SignalHistory.Mask, slot = now >> 1;

        // Sums of two neighbouring running sums. Their change over two samples is the weighted sum, which comes out negated.
        // Each is replaced inside the expression that reads it. Apart, that measured 6 instructions a sample more, which is
        // most of what a foot's pod has to spare.
        int rolled = roll[before - 1] + roll[before], pitched = pitch[before - 1] + pitch[before];
        int yawed = yaw[before - 1] + yaw[before];
        int pushedX = forward[before] + forward[now], pushedY = left[before] + left[now], pushedZ = up[before] + up[now];
        for (int lastSample = endSample - 1; sample < lastSample; sample += 2)
        {
            int after = now + 1;
            float aboutX = (rolled - (rolled = roll[now] + roll[after]) + biasX) * -Scale;
            float aboutY = (pitched - (pitched = pitch[now] + pitch[after]) + biasY) * -Scale;
            float aboutZ = (yawed - (yawed = yaw[now] + yaw[after]) + biasZ) * -Scale;

            // The angle over its tangent makes the turn exact. Its length is then put right, along with any rounding.
            float scalar = 1 - (aboutX * aboutX + aboutY * aboutY + aboutZ * aboutZ) * (1f / 3);
            float nextW = w * scalar - x * aboutX - y * aboutY - z * aboutZ;
            float nextX = x * scalar + w * aboutX + y * aboutZ - z * aboutY;
            float nextY = y * scalar + w * aboutY + z * aboutX - x * aboutZ;
            float nextZ = z * scalar + w * aboutZ + x * aboutY - y * aboutX;
            float shrink = 1.5f - 0.5f * (nextW * nextW + nextX * nextX + nextY * nextY + nextZ * nextZ);
            w = nextW * shrink;
            x = nextX * shrink;
            y = nextY * shrink;
            z = nextZ * shrink;
            attitudesW[slot] = w;
            attitudesX[slot] = x;
            attitudesY[slot] = y;
            attitudesZ[slot] = z;

            // Weighted 1, 2, 1, these are just what two samples' travel gains. Turned as in Turn, without the call.
            now = (now + 2) & SignalHistory.Mask;
            float forceX = pushedX - (pushedX = forward[after] + forward[now]);
            float forceY = pushedY - (pushedY = left[after] + left[now]);
            float forceZ = pushedZ - (pushedZ = up[after] + up[now]);
            float crossX = y * forceZ - z * forceY, crossY = z * forceX - x * forceZ, crossZ = x * forceY - y * forceX;
            velocityX -= (int)(forceX + 2 * (w * crossX + y * crossZ - z * crossY));
            velocityY -= (int)(forceY + 2 * (w * crossY + z * crossX - x * crossZ));
            velocityZ -= (int)(forceZ + 2 * (w * crossZ + x * crossY - y * crossX));
            int next = now >> 1;
            positionsX[next] = positionsX[slot] + velocityX;
            positionsY[next] = positionsY[slot] + velocityY;
            positionsZ[next] = positionsZ[slot] + velocityZ;
            slot = next;
        }

        _nextSample = sample;
        _velocityX = velocityX;
        _velocityY = velocityY;
        _velocityZ = velocityZ;
    }

    /// <summary>Counts positions from the sensor's place and velocity at this sample, which keeps them small.</summary>
    public void SetOrigin(int sample)
    {
        int slot = sample >> 1 & Mask, next = (slot + 1) & Mask;
        _originSample = sample;
        _originX = _positionsX[slot];
        _originY = _positionsY[slot];
        _originZ = _positionsZ[slot];
        _originVelocityX = _positionsX[next] - _originX;
        _originVelocityY = _positionsY[next] - _originY;
        _originVelocityZ = _positionsZ[next] - _originZ;
    }

    /// <summary>Where a point was that is fixed to the segment, ahead of the sensor and above it.</summary>
    public void Locate(int sample, float aheadM, float aboveM, Vector placeM)
    {
        int slot = sample >> 1 & Mask, elapsed = (sample - _originSample) >> 1;

        // Turned as in Turn, without the call and without the terms that are zero.
        float w = _attitudesW[slot], x = _attitudesX[slot], y = _attitudesY[slot], z = _attitudesZ[slot];
        float crossX = y * aboveM, crossY = z * aheadM - x * aboveM, crossZ = -y * aheadM;
        placeM.X = aheadM + 2 * (w * crossX + y * crossZ - z * crossY)
            + (_positionsX[slot] - _originX - _originVelocityX * elapsed) * MetresPerCount;
        placeM.Y = 2 * (w * crossY + z * crossX - x * crossZ)
            + (_positionsY[slot] - _originY - _originVelocityY * elapsed) * MetresPerCount;
        placeM.Z = aboveM + 2 * (w * crossZ + x * crossY - y * crossX)
            + (_positionsZ[slot] - _originZ - _originVelocityZ * elapsed) * MetresPerCount;
    }

    /// <summary>Turns a vector from the segment's axes into the frame's (direction 1), or back (-1).</summary>
    public void Turn(int sample, float direction, Vector vector)
    {
        int slot = sample >> 1 & Mask;
        float w = _attitudesW[slot] * direction, x = _attitudesX[slot], y = _attitudesY[slot], z = _attitudesZ[slot];
        float alongX = vector.X, alongY = vector.Y, alongZ = vector.Z;
        float crossX = y * alongZ - z * alongY, crossY = z * alongX - x * alongZ, crossZ = x * alongY - y * alongX;
        vector.X = alongX + 2 * (w * crossX + y * crossZ - z * crossY);
        vector.Y = alongY + 2 * (w * crossY + z * crossX - x * crossZ);
        vector.Z = alongZ + 2 * (w * crossZ + x * crossY - y * crossX);
    }
}
