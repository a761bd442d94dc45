using Wearable.Core;

namespace Wearable.SelfTest.Fakes;

/// <summary>One stride's frames, to be played over and over. It has its own sine, so that it is the same everywhere.</summary>
internal static class GeneratedStride
{
    private const int RunningSamples = 66, WalkingSamples = 100;
    private const float Turn = 6.2831855f, LeverM = 0.18f;

    public static short[] WalkingSacrum()
    {
        short[] frames = new short[WalkingSamples * Imu.FrameLength];
        for (int sample = 0, at = 0; sample < WalkingSamples; sample++)
        {
            float phase = (float)sample / WalkingSamples;
            frames[at++] = Acceleration(-1.6f * Sine(2 * phase) - 0.6f * Sine(4 * phase));
            frames[at++] = Acceleration(-0.5f * Sine(phase));
            frames[at++] = Acceleration(Imu.GravityMps2 + 2.4f * Sine(2 * phase + 0.1f));
            frames[at++] = Rate(15 * Sine(phase + 0.25f));
            frames[at++] = Rate(10 * Sine(2 * phase));
            frames[at++] = Rate(25 * Sine(phase));
        }

        return frames;
    }

    /// <summary>The shank rolls forwards over an ankle that moves only in swing, and swings back.</summary>
    public static short[] Shank(bool runs)
    {
        int count = runs ? RunningSamples : WalkingSamples;
        float[] pitchTurns = new float[count + 2], forwardM = new float[count + 2], upM = new float[count + 2];
        for (int index = 0; index < count + 2; index++)
        {
            int strides = (index + count - 1) / count;
            float phase = (float)((index + count - 1) % count) / count;
            float pitchRad = runs
                ? 0.7f * Ease(phase, 0, 0.32f) + Ease(phase, 0.25f, 0.66f) - 1.7f * Ease(phase, 0.58f, 1) - 0.3f
                : 0.4f * Ease(phase, 0, 0.5f) + 0.9f * Ease(phase, 0.42f, 0.72f) - 1.3f * Ease(phase, 0.62f, 1) - 0.4f;
            float ankleM = runs ? 2.3f * (strides + Ease(phase, 0.3f, 1)) : 1.4f * (strides + Ease(phase, 0.55f, 1));
            float liftM = runs ? 0.25f * (Ease(phase, 0.2f, 0.55f) - Ease(phase, 0.55f, 1)) : 0;
            pitchTurns[index] = pitchRad / Turn;
            forwardM[index] = ankleM + LeverM * Sine(pitchTurns[index]);
            upM[index] = liftM + LeverM * Sine(pitchTurns[index] + 0.25f);
        }

        short[] frames = new short[count * Imu.FrameLength];
        for (int index = 1, at = 0; index <= count; index++)
        {
            float forwardMps2 = Curvature(forwardM, index), upMps2 = Curvature(upM, index) + Imu.GravityMps2;
            float sine = Sine(pitchTurns[index]), cosine = Sine(pitchTurns[index] + 0.25f);
            float rateDegPerS = 180 * Imu.RateHz * (pitchTurns[index + 1] - pitchTurns[index - 1]);

            // A little leaks into the other axes, as if the pod sat askew, so that no term of the rotation is zero.
            frames[at++] = Acceleration(forwardMps2 * cosine - upMps2 * sine);
            frames[at++] = Acceleration(0.03f * forwardMps2);
            frames[at++] = Acceleration(forwardMps2 * sine + upMps2 * cosine);
            frames[at++] = Rate(1 - 0.03f * rateDegPerS);
            frames[at++] = Rate(rateDegPerS);
            frames[at++] = Rate(0.02f * rateDegPerS - 1);
        }

        return frames;
    }

    private static float Curvature(float[] positionsM, int index) =>
        (positionsM[index - 1] - 2 * positionsM[index] + positionsM[index + 1]) * (Imu.RateHz * Imu.RateHz);

    private static float Ease(float phase, float from, float to)
    {
        float part = Scalar.Clamp((phase - from) / (to - from), 0, 1);
        return part - Sine(part) / Turn;
    }

    private static float Sine(float turns)
    {
        float angle = Turn * (turns - Scalar.Floor(turns + 0.5f)), term = angle, sum = angle;
        for (int power = 3; power < 18; power += 2)
        {
            term *= -angle * angle / (power * (power - 1));
            sum += term;
        }

        return sum;
    }

    private static short Acceleration(float mps2) => (short)(int)(mps2 * (Imu.CountsPerG / Imu.GravityMps2));

    private static short Rate(float degPerS) => (short)(int)(degPerS * Imu.CountsPerDegPerS);
}
