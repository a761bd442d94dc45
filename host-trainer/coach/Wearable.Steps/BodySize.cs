namespace Wearable.Steps;

/// <summary>
/// Force is estimated in body weights, so neither figure is needed. Mass adds newtons; height improves a sacrum's speed.
/// </summary>
internal sealed record BodySize(double? MassKg = null, double? HeightM = null);
