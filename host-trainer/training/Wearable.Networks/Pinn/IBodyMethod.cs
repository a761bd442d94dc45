namespace Wearable.Networks.Pinn;

/// <summary>
/// A method that follows the whole body. Its joints' curves hold in the swing too, and its estimate has one row more than the
/// layout has curves: the forward speed in m/s.
/// </summary>
internal interface IBodyMethod : IDesktopMethod;
