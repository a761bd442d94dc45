namespace Wearable.Core.Signals;

internal interface IWindowListener
{
    /// <summary>The window is reused, and its samples stay in the history only during this call.</summary>
    void OnWindow(StepWindow window);
}
