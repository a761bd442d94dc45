namespace Wearable.Evaluation.Validation;

/// <summary>Whose data a model may learn from before it is tested on a person (Song et al.).</summary>
internal enum Scenario
{
    /// <summary>Only other people's.</summary>
    Others,

    /// <summary>Only that person's other trials.</summary>
    Personal,

    /// <summary>Both.</summary>
    Everyone,

    /// <summary>Other people's for a general model, and then that person's other trials to adapt it.</summary>
    Adapted,
}
