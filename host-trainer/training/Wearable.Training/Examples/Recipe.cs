namespace Wearable.Training.Examples;

/// <summary>How the model of one site and gait is laid out and trained. <see cref="Recipes"/> holds the values.</summary>
internal sealed record Recipe
{
    /// <summary>The phases that the curves cover, and the spacing of the vertical force's points.</summary>
    public required (int FirstDeg, int LastDeg, int FinestDeg) Curves { get; init; }

    /// <summary>Of rotation, and then of acceleration to the left, forwards and up.</summary>
    public required short[][] BinEdgesDeg { get; init; }

    /// <summary>How much each g of level and of vertical acceleration counts in a fit, before <see cref="Calmness"/>.</summary>
    public required (float Level, float Vertical) AccelerationGains { get; init; }

    /// <summary>How many times less than in running the body moves. Steps vary that much more in length.</summary>
    public required float Calmness { get; init; }

    /// <summary>How long after contact the detector's anchor usually lies, for pairing a window with the lab's contact.</summary>
    public required double AnchorLagPeriods { get; init; }

    /// <summary>How many times over each trial is augmented.</summary>
    public required int Augmentations { get; init; }

    /// <summary>Whether level trials are also augmented as if uphill or downhill.</summary>
    public bool SimulatesSlopes { get; init; }

    /// <summary>If not, a model that learns from markers gives no events, and the detector's stand.</summary>
    public required bool LearnsEventsFromMarkers { get; init; }

    /// <summary>About how much of a curve is scored.</summary>
    public required double ScoredDeg { get; init; }

    public required SpeedRecipe Speed { get; init; }
}
