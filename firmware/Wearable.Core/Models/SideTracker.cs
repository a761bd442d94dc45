namespace Wearable.Core.Models;

/// <summary>Tells left from right. Feet alternate, so earlier steps vote too, and one odd step is outvoted.</summary>
internal sealed class SideTracker(INetwork classifier)
{
    private const float Memory = 0.7f;
    private const float SureEvidence = 0.3f;

    private float _leftEvidence;

    public bool IsSure => _leftEvidence > SureEvidence || _leftEvidence < -SureEvidence;

    public Side Decide(int[] features, bool followsStep)
    {
        float score = Scalar.Clamp(classifier.Run(features)[0], -1, 1);
        _leftEvidence = followsStep ? score - Memory * _leftEvidence : score;
        return _leftEvidence < 0 ? Side.Right : Side.Left;
    }
}
