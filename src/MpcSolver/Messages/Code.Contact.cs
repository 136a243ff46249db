namespace MpcSolver.Messages;

// One-sided rows and elements, contact and bolts.
internal static partial class Code
{
    public const string BoltForce = "bolt-force";
    public const string BoltTightened = "bolt-tightened";
    public const string ContactArea = "contact-area";
    public const string ContactRange = "contact-range";
    public const string Friction = "friction";
    public const string GapKeepsState = "gap-keeps-state";
    public const string GapTreatment = "gap-treatment";
    public const string LoosePart = "loose-part";
    public const string NoContact = "no-contact";
    public const string PulledAway = "pulled-away";
    public const string UnevenContact = "uneven-contact";
}
