using Wearable.Core.Signals;

namespace Wearable.Core.Leg;

/// <summary>
/// Reads a leg's axes from a second or so of its movement, in whichever axes the history has. A leg turns mostly about
/// its left axis, and on average feels a pull along its length. The shape of the swing tells left from right.
/// </summary>
/// <param name="weights">By <see cref="SwingTerm"/>.</param>
internal sealed class SwingPlane(SignalHistory history, bool isFoot, float[] weights)
{
    public const int BinSamples = 8, LeastBins = 12, MostBins = 16;

    public readonly Vector Left = new(), Up = new(), Forward = new();

    /// <summary>Above zero if the swing's shape agreed with the first guess at forward. Zero without a whole stride.</summary>
    public float Lopsidedness;

    /// <summary>Above zero if the sideways movement was a left leg's, and below for a right one's. Usually about 0.07.</summary>
    public float Leftness;

    /// <summary>Whether there was turning enough to tell anything, even if it was not a leg's.</summary>
    public bool IsMoving = true;

    private const float LeastRate = 70 * Imu.CountsPerDegPerS * BinSamples, LeastShare = 0.8f, LeastLopsidedness = 0.15f;

    // A window that ends as the segment is turned much further than it began holds no whole stride.
    private const float MostMeanRate = 0.45f;

    private readonly float _lean = isFoot ? LegFit.FootLean : LegFit.ShankLean;

    // The sum of the squared turns of the bins, about all three axes.
    private float _turning;

    /// <summary>Returns whether the bins before this sample moved as a leg does.</summary>
    /// <param name="goesForward">Whether strides are known to go along the history's x, which outweighs their shape.</param>
    public bool Read(int endSample, int bins, bool goesForward)
    {
        int first = endSample - bins * BinSamples;
        float share = FindLeft(first, bins);
        if (share < LeastShare || !FindUp(first, endSample))
        {
            return false;
        }

        // Roots are taken of numbers near 1, for which they cost least.
        Weigh(first, bins, LeastRate * Scalar.SquareRoot(share * _turning / (bins * LeastRate * LeastRate)));
        return FaceForward(goesForward && Left.Y > 0.7f);
    }

    // The axis of most turning, either way round. Returns its share of all the turning.
    private float FindLeft(int first, int bins)
    {
        int[][] sums = history.Sums;
        int[] aboutX = sums[3], aboutY = sums[4], aboutZ = sums[5];
        float xx = 0, xy = 0, xz = 0, yy = 0, yz = 0, zz = 0;
        for (int sample = first, endSample = first + bins * BinSamples; sample < endSample;)
        {
            int start = sample & SignalHistory.Mask;
            sample += BinSamples;
            int end = sample & SignalHistory.Mask;
            float x = aboutX[end] - aboutX[start], y = aboutY[end] - aboutY[start], z = aboutZ[end] - aboutZ[start];
            xx += x * x;
            xy += x * y;
            xz += x * z;
            yy += y * y;
            yz += y * z;
            zz += z * z;
        }

        float total = xx + yy + zz, share = 0;
        _turning = total;
        IsMoving = total > LeastRate * LeastRate * bins;
        if (!IsMoving)
        {
            return 0;
        }

        // Power iteration, from the axis that turned most.
        Vector left = Left;
        left.Set(xx > yy && xx > zz ? 1 : 0, yy >= xx && yy >= zz ? 1 : 0, zz >= xx && zz >= yy ? 1 : 0);
        for (int round = 0; round < 3; round++)
        {
            float x = left.X / total, y = left.Y / total, z = left.Z / total;
            left.Set(xx * x + xy * y + xz * z, xy * x + yy * y + yz * z, xz * x + yz * y + zz * z);
            share = left.Normalize();
        }

        return share;
    }

    // The mean pull, made square to the left axis. Returns whether enough of it is left.
    private bool FindUp(int first, int endSample)
    {
        Vector up = Up;
        up.SetMean(history, 0, first, endSample);
        up.SetScaled(up, 1f / Imu.CountsPerG);
        return up.Square(Left, Forward) >= 0.5f;
    }

    // Turns the axes round if the swing went backwards, and takes the lean out of up. Returns whether that was clear.
    private bool FaceForward(bool isKnown)
    {
        Vector left = Left, up = Up;
        float sign = Lopsidedness < 0 && !isKnown ? -1 : 1;
        left.SetScaled(left, sign);
        up.Add(Forward, sign * _lean);
        up.Square(left, Forward);
        return isKnown ? Lopsidedness != 0 : Lopsidedness * sign > LeastLopsidedness;
    }

    // Sets lopsidedness and leftness: weighted sums of products of the signals in the plane's own axes, free of units.
    private void Weigh(int first, int bins, float pitchRms)
    {
        float[] weight = weights;
        Vector left = Left, up = Up, forward = Forward;
        int[][] sums = history.Sums;
        int[] alongX = sums[0], alongY = sums[1], alongZ = sums[2], aboutX = sums[3], aboutY = sums[4], aboutZ = sums[5];
        int start = first & SignalHistory.Mask, end = (first + bins * BinSamples) & SignalHistory.Mask;
        int meanX = (alongX[end] - alongX[start]) / bins, meanY = (alongY[end] - alongY[start]) / bins;
        int meanZ = (alongZ[end] - alongZ[start]) / bins;
        float xx = forward.X, xy = forward.Y, xz = forward.Z, yx = left.X, yy = left.Y, yz = left.Z;
        float zx = up.X, zy = up.Y, zz = up.Z, lastAhead = 0, lastAside = 0, lastRoll = 0, lastPitch = 0;
        float squares = 1, meanPitch = 0;

        // Kept apart by how many accelerations they hold, since the size of those is known only at the end.
        float shape0 = 0, shape1 = 0, shape2 = 0, side0 = 0, side1 = 0, side2 = 0, signedSide1 = 0;
        for (int bin = 0; bin < bins; bin++, start = end)
        {
            end = (start + BinSamples) & SignalHistory.Mask;
            float x = alongX[end] - alongX[start] - meanX, y = alongY[end] - alongY[start] - meanY;
            float z = alongZ[end] - alongZ[start] - meanZ;
            float ahead = xx * x + xy * y + xz * z, aside = yx * x + yy * y + yz * z, above = zx * x + zy * y + zz * z;
            x = aboutX[end] - aboutX[start];
            y = aboutY[end] - aboutY[start];
            z = aboutZ[end] - aboutZ[start];
            float roll = (xx * x + xy * y + xz * z) / pitchRms, pitch = (yx * x + yy * y + yz * z) / pitchRms;
            squares += ahead * ahead + above * above;
            meanPitch += pitch;
            if (!isFoot)
            {
                shape0 += pitch * (weight[SwingTerm.ShankPitch] + weight[SwingTerm.ShankPitchCubed] * pitch * pitch);
                shape1 += weight[SwingTerm.ShankPress] * pitch * above;
                side1 += weight[SwingTerm.ShankRollAhead] * roll * ahead;
                signedSide1 += weight[SwingTerm.ShankAsideInSwing] * aside * pitch * pitch;
                side2 += weight[SwingTerm.ShankCircling] * (lastAside * ahead - aside * lastAhead);
            }
            else if (bin > 0)
            {
                shape0 += weight[SwingTerm.FootPushOff] * (pitch + lastPitch) * (pitch - lastPitch) * (pitch - lastPitch);
                shape1 += weight[SwingTerm.FootThrow] * (lastAhead * pitch * pitch - ahead * lastPitch * lastPitch);
                shape2 += weight[SwingTerm.FootAheadAbove] * ahead * above;
                side0 += weight[SwingTerm.FootRollLag] * (roll * lastPitch - lastRoll * pitch);
                side1 += weight[SwingTerm.FootAsideLag] * (lastAside * pitch - aside * lastPitch);
                side2 += weight[SwingTerm.FootAsideAhead] * aside * ahead;
            }

            lastAhead = ahead;
            lastAside = aside;
            lastRoll = roll;
            lastPitch = pitch;
        }

        const float Scale = Imu.CountsPerG * BinSamples;
        float forceRms = Scale * Scalar.SquareRoot(squares / (bins * Scale * Scale));
        float lopsidedness = (shape0 + (shape1 + shape2 / forceRms) / forceRms) / bins;
        Leftness = (side0 + (side1 + (lopsidedness < 0 ? -signedSide1 : signedSide1) + side2 / forceRms) / forceRms) / bins;
        Lopsidedness = meanPitch * meanPitch < MostMeanRate * MostMeanRate * bins * bins ? lopsidedness : 0;
    }
}
