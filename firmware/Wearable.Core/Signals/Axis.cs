namespace Wearable.Core.Signals;

/// <summary>A direction along the sensor's own axes. The values are stored in pod settings.</summary>
internal enum Axis
{
    X = 0,
    Y = 1,
    Z = 2,
    MinusX = 3,
    MinusY = 4,
    MinusZ = 5,
}
