;;; -*- lexical-binding: t -*-

(defun error-lines ()
  (mapcar (lambda (each) (line-number-at-pos (flymake-diagnostic-beg each))) (flymake-diagnostics)))

(defun print-errors-once-only-on (line)
  (let ((deadline (+ (float-time) 80)))
    (while (not (equal (error-lines) (list line)))
      (when (> (float-time) deadline) (error "Errors are on lines %s" (error-lines)))
      ;; In batch mode, Emacs runs no command loop and is never idle.
      (run-hooks 'post-command-hook)
      (mapc #'timer-event-handler (copy-sequence timer-idle-list))
      (flymake-start)
      (accept-process-output nil 0.1)))
  (princ (format "%d: %s\n" line (car (split-string (flymake-diagnostic-text (car (flymake-diagnostics))) "\n")))))

(find-file "Sums.java")
(print-errors-once-only-on 3)
(search-forward "return 0")
(replace-match "return 1")
(search-forward "return 2")
(replace-match "return 0")
(print-errors-once-only-on 6)
(eglot-shutdown (eglot-current-server))
