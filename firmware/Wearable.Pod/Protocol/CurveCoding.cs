namespace Wearable.Pod.Protocol;

/// <summary>
/// A force curve as a fixed number of bytes: its samples if they fit, and otherwise evenly spaced points on the straight
/// lines between them. A byte is <c>force × countsPerBw + zero</c>.
/// </summary>
internal static class CurveCoding
{
    public static void Encode(float[] forceBw, int count, byte[] bytes, int at, int points, float countsPerBw, int zero)
    {
        float rounding = zero + 0.5f;
        if (count <= points)
        {
            for (int sample = 0; sample < count; sample++)
            {
                float counts = forceBw[sample] * countsPerBw + rounding;
                bytes[at + sample] = counts < 0 ? (byte)0 : counts > 255 ? (byte)255 : (byte)(int)counts;
            }

            return;
        }

        float spacing = Spacing(count, points), position = 0;
        for (int end = at + points; at < end; at++, position += spacing)
        {
            int whole = (int)position;
            float value = forceBw[whole];
            float counts = (value + (forceBw[whole + 1] - value) * (position - whole)) * countsPerBw + rounding;
            bytes[at] = counts < 0 ? (byte)0 : counts > 255 ? (byte)255 : (byte)(int)counts;
        }
    }

    /// <summary>A hair short, so that the last position still has a point after it to read.</summary>
    public static float Spacing(int fromCount, int toCount) => toCount > 1 ? (fromCount - 1.001f) / (toCount - 1) : 0;
}
