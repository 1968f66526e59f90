/**
 * How long this process waits for a server that does not answer. Opening a workspace sets it from
 * `timeout_seconds`, since storage is found by path alone and cannot be handed the settings.
 */
export const serverTimeout: { seconds: number } = { seconds: 30 };
