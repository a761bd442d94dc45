namespace Wearable.Coaching.Storage;

/// <summary>An athlete in one workout. History keeps its own copy, since athletes leave the squad.</summary>
internal sealed class Entrant
{
    public required Athlete Athlete { get; set; }

    /// <summary>When each lap ended, in rising Unix seconds.</summary>
    public List<double> LapEndsS { get; set; } = [];

    /// <summary>When the coach last asked for a new baseline, in Unix seconds; 0 if never.</summary>
    public double BaselineFromS { get; set; }

    /// <summary>From 0.</summary>
    public int LapAt(double timeS)
    {
        int lap = LapEndsS.Count;
        while (lap > 0 && timeS < LapEndsS[lap - 1])
        {
            lap--;
        }

        return lap;
    }
}

internal sealed class WorkoutHeader : Document
{
    /// <summary>When it was begun, in Unix milliseconds.</summary>
    public long Id { get; init; }

    /// <summary>The first and last steps, in Unix seconds.</summary>
    public double StartS { get; set; }

    public double EndS { get; set; }

    public bool IsFinished { get; set; }

    public int Chunks { get; set; }

    public List<Entrant> Entrants { get; set; } = [];

    protected override bool IsSound() =>
        Chunks >= 0 && StepChunk.IsTime(StartS) && StepChunk.IsTime(EndS) && StepChunk.IsTime(Id / 1000.0)
        && Entrants?.TrueForAll(entrant => entrant is { LapEndsS: not null } && IsSound(entrant.Athlete)) == true;
}
