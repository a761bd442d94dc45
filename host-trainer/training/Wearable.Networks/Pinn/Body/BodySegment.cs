namespace Wearable.Networks.Pinn.Body;

/// <summary>The rigid parts of the planar body. The trunk is all that lies above the hips.</summary>
internal enum BodySegment
{
    Trunk,
    LeftThigh,
    RightThigh,
    LeftShank,
    RightShank,
    LeftFoot,
    RightFoot,
}
