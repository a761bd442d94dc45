namespace Wearable.Pod.Power;

/// <summary>A LiPo cell's charge by its voltage. An S-curve of the usual shape, not fitted to any cell.</summary>
internal static class BatteryCurve
{
    public const int EmptyMillivolts = 3300, FullMillivolts = 4200;

    private const int StepMillivolts = 50;

    private static readonly short[] PerMille =
        [0, 4, 10, 20, 35, 57, 91, 139, 207, 294, 400, 517, 635, 741, 828, 895, 944, 977, 1000];

    /// <summary>0 to 100.</summary>
    public static int Percent(int millivolts)
    {
        if (millivolts <= EmptyMillivolts || millivolts >= FullMillivolts)
        {
            return millivolts <= EmptyMillivolts ? 0 : 100;
        }

        int step = (millivolts - EmptyMillivolts) / StepMillivolts, beyond = (millivolts - EmptyMillivolts) % StepMillivolts;
        return (PerMille[step] + (PerMille[step + 1] - PerMille[step]) * beyond / StepMillivolts + 5) / 10;
    }
}
