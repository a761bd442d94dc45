namespace Wearable.Core.Leg;

/// <summary>The products of signals that <see cref="SwingPlane"/> weighs, as places among its weights.</summary>
internal static class SwingTerm
{
    /// <summary>A shank swings forward faster than it rolls back, and is pressed along its length while it rolls.</summary>
    public const int ShankPitch = 0, ShankPitchCubed = 1, ShankPress = 2;

    /// <summary>These change sign between a left shank and a right one.</summary>
    public const int ShankRollAhead = 3, ShankAsideInSwing = 4, ShankCircling = 5;

    /// <summary>A foot's rate changes most at push-off. It is thrown forward before it turns fastest, and braked after.</summary>
    public const int FootPushOff = 6, FootThrow = 7, FootAheadAbove = 8;

    /// <summary>These change sign between a left foot and a right one.</summary>
    public const int FootRollLag = 9, FootAsideLag = 10, FootAsideAhead = 11;

    public const int Count = 12;
}
