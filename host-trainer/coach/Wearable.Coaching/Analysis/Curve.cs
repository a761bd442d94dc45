namespace Wearable.Coaching.Analysis;

/// <summary>The vertical force of a stance, at even points from contact to toe-off.</summary>
internal sealed record Curve(float[] ForceBw, double ContactTimeS, bool IsFlagged = false, double Confidence = double.NaN);
