namespace Wearable.Import;

/// <summary>What a column holds, as far as its name and its unit say.</summary>
/// <param name="Axis">0 to 2 for x, y and z; 3 for a quaternion's scalar; for a matrix, three times the row plus the
/// column.</param>
/// <param name="Device">The sensor, plate or marker; empty if the file has only one.</param>
/// <param name="Variant">Tells a sensor's accelerometers apart, such as "ln" and "wr".</param>
/// <param name="Unit">As written; empty if none is.</param>
internal sealed record Meaning(Measure Measure, int Axis = -1, string Device = "", string Variant = "", string Unit = "");
